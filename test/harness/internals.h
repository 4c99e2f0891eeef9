// The library's internal headers, which are plain C.
#pragma once

#include <hqc/pke.h>

extern "C" {
#include "common/machine/backend.h"
#include "common/machine/cpu.h"
#include "common/scheme/secret.h"
#include "common/scheme/sponge.h"
#include "gen/rs_tables.h"
}
