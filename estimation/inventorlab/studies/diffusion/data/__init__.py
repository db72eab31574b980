"""From register spells and patents to panels, statistics and regressions."""
