"""Published equations as array functions. They know no file, unit string or plot."""
