"""What the user describes: quantities, craft, water and hull."""
