"""A slow, plain calculation of the bond indices, on QuantLib's calendars, schedules and day counts.

It follows the rulebooks and the readings on the methodology pages. It imports nothing from `groundrules`
and reads no seed, so a fault in a model or in a seed shows as a difference.
"""
