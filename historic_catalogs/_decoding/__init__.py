"""From a source to labelled fields. Nothing here knows a catalogue."""
