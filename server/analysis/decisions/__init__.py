"""What a team has decided, as values. Rules may read them, and `learning` generalises from them."""
