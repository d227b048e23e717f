"""What Windows has in place of the watchdog and the subreaper: a job object, which no descendant can leave."""

import ctypes
import struct

EXTENDED_LIMITS = 9
KILL_ON_JOB_CLOSE = 0x2000


def end_descendants_with_us():
    """Joins a new job. This process holds the one handle to it, so the system ends the rest when this one ends."""
    kernel = ctypes.WinDLL("kernel32")
    kernel.CreateJobObjectW.restype = ctypes.c_void_p
    job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
    limits = struct.pack("16xI", KILL_ON_JOB_CLOSE).ljust(144 if ctypes.sizeof(job) == 8 else 112, b"\0")
    if kernel.SetInformationJobObject(job, EXTENDED_LIMITS, limits, len(limits)):
        kernel.AssignProcessToJobObject(job, ctypes.c_void_p(-1))
