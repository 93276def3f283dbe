"""The explorer: a local page on which the user changes a boat and watches its answer.

A keystroke goes this way. `assets/state.js` gathers the controls that `boat_layout` lists into one
state, and posts it to each stage (`stages`). `boat_view` makes a `design.Design` of the state and
solves it; `findings` and `echoes` put the answer in words, and `wording` swaps flags for fields.
The browser shows what comes back only if the state is still the same, and `assets/looks.js` marks
each card as fresh or not. `boat_actions` holds the buttons and the drop, which only change or read
the state. The files named `surface_` do the same for the other view.
"""
