"""One module for each feature of the protocol. `server` registers them."""
