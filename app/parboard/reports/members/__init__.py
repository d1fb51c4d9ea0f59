"""What a department needs afterwards of each member: hours, and exposure."""
