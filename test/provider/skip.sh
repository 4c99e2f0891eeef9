#!/bin/sh
# Usage: skip.sh REASON
# Stands in for a test that this build cannot run.
echo "skipped: $1"
exit 77
