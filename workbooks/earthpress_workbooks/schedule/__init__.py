"""Schedules: a CSV file or a workbook of many walls, or slopes, in; a workbook for each and a summary out.

`reader` takes the steps in order: `formats` gives each sheet's cells, `finding` finds and orients the table,
`vocabulary` and `columns` match its headers, `body` finds its rows, `table` groups them and `entry` reads their values,
with `linked`, `soils`, `strengths` and `positions`. `unread`, `outside` and `remarks` account for all that is left.
"""

from earthpress_workbooks.schedule.output import ScheduleZip, analyse_schedule, schedule_zip, write_schedule
from earthpress_workbooks.schedule.reader import Schedule, read_schedule

__all__ = ["Schedule", "ScheduleZip", "analyse_schedule", "read_schedule", "schedule_zip", "write_schedule"]
