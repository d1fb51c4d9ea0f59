/* Qt imports these to read a screen's colour profile, and does without one. Every call fails. */
#define FAILS(name) __declspec(dllexport) void *name(void) { return 0; }

FAILS(CloseColorProfile)
FAILS(GetColorProfileFromHandle)
FAILS(OpenColorProfileW)
FAILS(WcsCreateIccProfile)
