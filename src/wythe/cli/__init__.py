"""The wythe command. Heavy modules are imported inside each command, to keep start-up short."""
