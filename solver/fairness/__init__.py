"""What a worked roster means for each nurse: her totals, her share and her night hours."""
