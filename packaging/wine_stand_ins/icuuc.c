/* Qt imports Windows' ICU for rare text encodings, which the board never asks it for. Every call fails. */
#define FAILS(name) __declspec(dllexport) void *name(void) { return 0; }

enum { U_UNSUPPORTED_ERROR = 16 };

__declspec(dllexport) void *ucnv_open(const char *encoding, int *error) {
    *error = U_UNSUPPORTED_ERROR;
    return 0;
}

FAILS(UCNV_FROM_U_CALLBACK_SUBSTITUTE)
FAILS(UCNV_TO_U_CALLBACK_SUBSTITUTE)
FAILS(ucnv_cbFromUWriteUChars)
FAILS(ucnv_cbToUWriteUChars)
FAILS(ucnv_close)
FAILS(ucnv_countAvailable)
FAILS(ucnv_fromUCountPending)
FAILS(ucnv_fromUnicode)
FAILS(ucnv_getAvailableName)
FAILS(ucnv_getFromUCallBack)
FAILS(ucnv_getMaxCharSize)
FAILS(ucnv_getName)
FAILS(ucnv_getStandardName)
FAILS(ucnv_getToUCallBack)
FAILS(ucnv_reset)
FAILS(ucnv_setFromUCallBack)
FAILS(ucnv_setToUCallBack)
FAILS(ucnv_toUCountPending)
FAILS(ucnv_toUnicode)
