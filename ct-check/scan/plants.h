/* Planted leaks for the scan, which must name each of these. The shadow tracker runs them. */
#ifndef CT_SCAN_PLANTS_H
#define CT_SCAN_PLANTS_H

#include <stddef.h>
#include <stdint.h>

uint32_t planted_division(uint32_t secret, uint32_t n);
float planted_floating_point(float secret, float scale);
__attribute__((target("bmi2"))) uint32_t planted_bit_extraction(uint32_t value, uint32_t secret);
int planted_early_exit(const void *secret, const void *guess, size_t len);

#endif
