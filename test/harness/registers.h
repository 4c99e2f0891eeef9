// Reads back the registers that a call may change, on x86-64.
#pragma once

#include "harness/operations.h"

#include <string>

// Fills them with ones and makes the call. Names those that are then not zero.
std::string registers_left_by(const Operation &operation, Arguments &arguments);
