#include "common/scheme/sponge.h"

#include "common/machine/bytes.h"

enum { SHA3_512_RATE = 72 };

void hqc_sponge_start(hqc_sponge *sponge, hqc_sponge_kind kind, uint8_t *out, size_t out_len) {
    memset(sponge->state, 0, sizeof sponge->state);
    sponge->input_count = 0;
    sponge->next_input = 0;
    sponge->out = out;
    sponge->out_len = out_len;
    sponge->rate = kind == HQC_SHA3_512 ? SHA3_512_RATE : HQC_BLOCK_BYTES;
    sponge->unread = 0;
    sponge->padding = kind == HQC_SHAKE256 ? 0x1F : 0x06;
    sponge->absorbing = true;
}

void hqc_sponge_input(hqc_sponge *sponge, const uint8_t *data, size_t len) {
    if (len > 0) {
        sponge->input[sponge->input_count].data = data;
        sponge->input[sponge->input_count].len = len;
        sponge->input_count++;
    }
}

static void consume_input(hqc_sponge *sponge, size_t len) {
    sponge->input[sponge->next_input].data += len;
    sponge->input[sponge->next_input].len -= len;
    if (sponge->input[sponge->next_input].len == 0) {
        sponge->next_input++;
    }
}

static void consume_output(hqc_sponge *sponge, size_t len) {
    sponge->out += len;
    sponge->out_len -= len;
}

static void take_unread(hqc_sponge *sponge) {
    size_t len = hqc_min(sponge->unread, sponge->out_len);
    if (len > 0) {
        hqc_store_words(sponge->out, sponge->state, sponge->rate - sponge->unread, len);
        sponge->unread -= len;
        consume_output(sponge, len);
    }
}

void hqc_sponge_extend(hqc_sponge *sponge, uint8_t *out, size_t out_len) {
    sponge->out = out;
    sponge->out_len = out_len;
    take_unread(sponge);
}

/* A block of the smaller rate is filled up with zeros, which leave the capacity as it is. */
static void gather_block(hqc_sponge *sponge) {
    size_t filled = 0;
    memset(sponge->block, 0, sizeof sponge->block);
    while (filled < sponge->rate && sponge->next_input < sponge->input_count) {
        size_t len = hqc_min(sponge->input[sponge->next_input].len, sponge->rate - filled);
        memcpy(sponge->block + filled, sponge->input[sponge->next_input].data, len);
        consume_input(sponge, len);
        filled += len;
    }
    if (filled < sponge->rate) {
        sponge->block[filled] ^= sponge->padding;
        sponge->block[sponge->rate - 1] ^= 0x80;
        sponge->absorbing = false;
    }
}

/* len / 136 up to 64 KiB. The library holds no division instruction, so that a scan can say so. */
static size_t whole_blocks(const hqc_sponge *sponge, size_t len) {
    return sponge->rate == HQC_BLOCK_BYTES ? hqc_min(len, 0xFFFF) * 61681 >> 23 : 0;
}

/* Sets up the job's next step, and returns the most blocks that the step can cover. */
static size_t begin_step(hqc_sponge *sponge, hqc_keccak_lane *lane) {
    *lane = (hqc_keccak_lane){sponge->state, NULL, NULL};
    if (!sponge->absorbing) {
        size_t blocks = whole_blocks(sponge, sponge->out_len);
        lane->out = blocks > 0 ? sponge->out : NULL;
        return blocks > 0 ? blocks : 1;
    }
    if (sponge->next_input < sponge->input_count) {
        size_t blocks = whole_blocks(sponge, sponge->input[sponge->next_input].len);
        if (blocks > 0) {
            lane->in = sponge->input[sponge->next_input].data;
            return blocks;
        }
    }
    gather_block(sponge);
    lane->in = sponge->block;
    return 1;
}

static void end_step(hqc_sponge *sponge, const hqc_keccak_lane *lane, size_t blocks) {
    if (lane->out != NULL) {
        consume_output(sponge, blocks * HQC_BLOCK_BYTES);
    } else if (!sponge->absorbing) {
        sponge->unread = sponge->rate;
        take_unread(sponge);
    } else if (lane->in != sponge->block) {
        consume_input(sponge, blocks * HQC_BLOCK_BYTES);
    }
}

void hqc_sponge_run(const hqc_backend *backend, hqc_sponge *jobs, size_t needed, size_t count) {
    for (;;) {
        hqc_sponge *running[HQC_MAX_LANES];
        hqc_keccak_lane lanes[HQC_MAX_LANES];
        size_t lane_count = 0;
        size_t blocks = SIZE_MAX;
        for (size_t i = 0; i < count && lane_count < backend->lanes; i++) {
            if (jobs[i].out_len > 0 && (i < needed || lane_count > 0)) {
                running[lane_count] = &jobs[i];
                blocks = hqc_min(blocks, begin_step(&jobs[i], &lanes[lane_count]));
                lane_count++;
            }
        }
        if (lane_count == 0) {
            return;
        }
        backend->keccak(lanes, lane_count, blocks);
        for (size_t i = 0; i < lane_count; i++) {
            end_step(running[i], &lanes[i], blocks);
        }
    }
}
