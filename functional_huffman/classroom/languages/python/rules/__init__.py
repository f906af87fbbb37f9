"""The purity rule and the bans, with static and runtime detection of violations."""
