"""A manual's translation memories. A manual that names none imports only `extension`."""
