/*
 * The kernels that a backend provides, and the contract of each.
 *
 * All backends give the same output for the same input. The contents of every buffer are secret:
 * no branch, address, loop bound or division may depend on them. Parameters, counts and lengths
 * are public. Kernels need not wipe anything, since hqc_run wipes the scratch and the stack.
 *
 * Three forms of data cross this boundary:
 *   element       a ring element as on the wire: exactly hqc_ring_bytes, at any alignment.
 *                 Its padding bits are ignored.
 *   accumulator   an element in hqc_accumulator_bytes of 64-byte aligned memory, with every bit
 *                 from n on zero. Kernels add to it and keep those bits zero.
 *   support       the positions of a sparse vector. They are distinct and below n, except for
 *                 gaps marked HQC_NO_POSITION.
 */
#ifndef HQC_BACKEND_H
#define HQC_BACKEND_H

#include "common/machine/bytes.h"
#include "common/machine/scratch.h"
#include "common/scheme/params.h"

#include <hqc/hqc.h>

enum {
    HQC_KECCAK_WORDS = 25,
    HQC_BLOCK_BYTES = 136, /* the rate of SHAKE256 and SHA3-256 */
    HQC_MAX_LANES = 8,
    HQC_NO_POSITION = 0xFFFF,
};

/* One sponge's part in a call of `keccak`. `in` and `out` may each be null. */
typedef struct hqc_keccak_lane {
    hqc_word64 *state;
    const uint8_t *in;
    uint8_t *out;
} hqc_keccak_lane;

/* An operand of a product: the output of `prepare` if that is not null, else an element. */
typedef struct HQC_MAY_ALIAS hqc_factor {
    const uint8_t *element;
    const void *prepared;
} hqc_factor;

/* Entries past `count` are unspecified. */
typedef struct hqc_support {
    uint16_t position[HQC_MAX_SUPPORT];
    size_t count;
} hqc_support;

static inline size_t hqc_accumulator_bytes(const hqc_params *params) {
    return (hqc_ring_bytes(params) + 511) & ~(size_t)511;
}

/*
 * For each of 1 to `lanes` sponges, `blocks` times (at least once): adds the next block of
 * `in` to the state, applies Keccak-f[1600], and writes the next block of `out`.
 */
typedef void hqc_keccak_kernel(const hqc_keccak_lane *lanes, size_t count, size_t blocks);

/*
 * Does a product's work on one operand ahead. `prepared` is 64-byte aligned, as is its size. The
 * result holds no address, and a product takes a copy of it at any alignment.
 */
typedef size_t hqc_prepared_bytes_kernel(const hqc_params *params);
typedef void hqc_prepare_kernel(const hqc_params *params, void *prepared, const uint8_t *element,
                                hqc_scratch scratch);

/* accumulator += a * b */
typedef void hqc_multiply_add_kernel(const hqc_params *params, uint8_t *accumulator, hqc_factor a,
                                     hqc_factor b, hqc_scratch scratch);

/* accumulator += the vector with that support. */
typedef void hqc_add_support_kernel(const hqc_params *params, uint8_t *accumulator,
                                    const hqc_support *support, hqc_scratch scratch);

/*
 * Rejection sampling over w + spare candidates of `stream`, of which the first `skip` (secret,
 * at most spare + 1) are passed over. Entry i of the support is candidate i's position if it
 * is among the first w accepted, else a gap. Returns the index after the last of those w, or
 * w + spare + 1 if there were too few. The result is secret.
 */
typedef uint32_t hqc_sample_secret_kernel(const hqc_params *params, hqc_support *support,
                                          const uint8_t *stream, uint32_t skip);

/* The wr positions, in order and without gaps, of the noise vector that `stream` encodes. */
typedef void hqc_sample_noise_kernel(const hqc_params *params, hqc_support *support,
                                     const uint8_t *stream);

/*
 * The concatenated code. Buffers have exact lengths and any alignment. The SIMD backends need
 * a code within the HQC_MAX limits, and its tables; `ref` takes any with n1 <= 255 and
 * copies <= 255, and no tables.
 */

/* k message bytes to n1 symbols: parity first, then the message. */
typedef void hqc_rs_encode_kernel(const hqc_code *code, uint8_t *symbols, const uint8_t *message);

/*
 * Decodes 1 to `lanes` words of n1 symbols, stored back to back, to as many messages of k
 * bytes. Corrects any delta wrong symbols. Beyond that: if the shortest recurrence of the
 * syndromes is longer than delta, the message symbols stay as received; otherwise Forney's
 * formula, with 1/0 = 0, is applied at whatever roots the locator has among them.
 */
typedef void hqc_rs_decode_kernel(const hqc_code *code, uint8_t *messages, const uint8_t *symbols,
                                  size_t count);

/* Adds the Reed-Muller words of n1 symbols to hqc_codeword_bytes of `word`. */
typedef void hqc_rm_encode_add_kernel(const hqc_code *code, uint8_t *word, const uint8_t *symbols);

/* The nearest symbol for each of n1 words. Ties go to the least b & 0x7F, then the least b. */
typedef void hqc_rm_decode_kernel(const hqc_code *code, uint8_t *symbols, const uint8_t *word);

/* All ones if the strings differ, else zero. */
typedef uint32_t hqc_differ_kernel(const uint8_t *a, const uint8_t *b, size_t len);

typedef struct hqc_backend {
    const char *name;

    /* How many sponges, and how many items of a batch, it takes side by side. */
    size_t lanes;

    hqc_keccak_kernel *keccak;
    hqc_prepared_bytes_kernel *prepared_bytes;
    hqc_prepare_kernel *prepare;
    hqc_multiply_add_kernel *multiply_add;
    hqc_add_support_kernel *add_support;
    hqc_sample_secret_kernel *sample_secret;
    hqc_sample_noise_kernel *sample_noise;
    hqc_rs_encode_kernel *rs_encode;
    hqc_rs_decode_kernel *rs_decode;
    hqc_rm_encode_add_kernel *rm_encode_add;
    hqc_rm_decode_kernel *rm_decode;
    hqc_differ_kernel *differ;
} hqc_backend;

extern const hqc_backend hqc_ref_backend;
extern const hqc_backend hqc_avx2_backend;
extern const hqc_backend hqc_vpclmul_backend;
extern const hqc_backend hqc_avx512_backend;

/* The public handle. */
struct hqc_scheme {
    const hqc_params *params;
    const hqc_backend *backend;
};

#endif
