"""The two methods of `fit_epoch`."""
