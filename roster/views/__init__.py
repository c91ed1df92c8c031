"""The pages. Views read and authorise; services write."""
