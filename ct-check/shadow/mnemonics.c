#include "shadow/mnemonics.h"

#include "harness/harness.h"

#include <fnmatch.h>
#include <string.h>

bool ct_mnemonic_in(const char *mnemonic, const char *patterns) {
    mnemonic += mnemonic[0] == 'v';
    while (*patterns != '\0') {
        char pattern[32] = "";
        const size_t len = strcspn(patterns, " ");
        ct_require(len < sizeof pattern, "a pattern is too long");
        if ((*patterns == *mnemonic || *patterns == '*') &&
            fnmatch(memcpy(pattern, patterns, len), mnemonic, 0) == 0) {
            return true;
        }
        patterns += len + (patterns[len] == ' ');
    }
    return false;
}

size_t ct_mnemonic_unit(const char *mnemonic) {
    static const char *const suffixes[] = {"*b",         "*w", "*d", "*q *32x2", "*128 *32x4 *64x2",
                                           "*32x8 *64x4"};
    for (size_t i = 0; i < CT_COUNT(suffixes); i++) {
        if (ct_mnemonic_in(mnemonic, suffixes[i])) {
            return (size_t)1 << i;
        }
    }
    return 0;
}

/*
 * After Intel's "Data Operand Independent Timing Instructions", as the Jasmin compiler records that
 * list up to AVX2. Neither has division, floating-point arithmetic, pdep, pext or counts of bits.
 */
static const char listed[] =
    "mov movsx movsxd movzx cmov* set* lea bswap cqo bt bt[rs] "
    "add adc adcx adox sub sbb neg inc dec cmp test mul mulx imul "
    "and andn or xor not sh[lr] sh[lr]d sh[lr]x sar ro[lr] rorx "
    "mov[dq] movdq[au] pmov[sz]x* pmovmskb pextr[bwdq] pinsr[bwdq] pbroadcast[bwdq] "
    "broadcasti128 extracti128 inserti128 perm2i128 perm[dq] palignr pshuf[bd] pshuf[hl]w "
    "punpck* pack[su]s* pblend[wd] pblendvb movs[hl]dup "
    "pand pandn por pxor ptest ps[lr]l[wdq] ps[lr]ldq psra[wd] ps[lr]lv[dq] "
    "padd[bwdq] psub[bwdq] pabs[bwd] psign[bwd] pavg[bw] pcmpeq[bwdq] pcmpgt[bwdq] "
    "pminu[bwd] pmaxu[bwd] pmins[bw] pmaxs[bw] "
    "pmull[wd] pmuldq pmuludq pmulhw pmulhuw pmulhrsw pmaddubsw pmaddwd pclmulqdq";

/* What the project assumes besides: mostly other spellings and AVX-512 forms of the above. */
static const char assumed[] =
    /* Copies, and logic or shuffles that are named for floating point but do no arithmetic. */
    "push pop leave xchg movs[bwdqs] stos[bwdq] cbw cwde cdqe cdq "
    "mov[aulh]p[sd] movlhps movhlps movddup andp[sd] andnp[sd] orp[sd] xorp[sd] "
    "shufp[sd] unpck[lh]p[sd] blendp[sd] permilp[sd] permp[sd] perm2f128 "
    "broadcasts[sd] broadcastf128 extractf128 insertf128 extractps insertps "
    /* Near relatives. */
    "sarx padd*s[bw] psub*s[bw] psadbw pminsd pmaxsd psrav[wdq] "
    /* AVX-512 and GFNI. */
    "movdq[au][0-9]* broadcast[if][36]* extract[if][36]* insert[if][36]* shuf[if][36]* align[dq] "
    "perm[bw] perm[it]2[bwdq] pblendm[bwdq] pmov[wdq][bwd] pmovm2[bwdq] pmov[bwdq]2m "
    "pand[dq] pandn[dq] por[dq] pxor[dq] pternlog[dq] pro[lr][dq] pro[lr]v[dq] ps[lr]lvw psraq "
    "pcmp[bwdq] pcmpu[bwdq] ptestm[bwdq] ptestnm[bwdq] "
    "kmov[bwdq] kand* kor[bwdq] kxor[bwdq] kxnor[bwdq] knot[bwdq] kshift* kunpck* kortest* ktest* "
    "gf2p8mulb gf2p8affineqb gf2p8affineinvqb";

bool ct_takes_constant_time(const char *mnemonic) {
    return ct_mnemonic_in(mnemonic, listed) || ct_mnemonic_in(mnemonic, assumed);
}

bool ct_only_computes(const ZydisDecodedInstruction *info) {
    switch (info->meta.category) {
    case ZYDIS_CATEGORY_ADOX_ADCX:
    case ZYDIS_CATEGORY_AVX:
    case ZYDIS_CATEGORY_AVX2:
    case ZYDIS_CATEGORY_AVX512:
    case ZYDIS_CATEGORY_AVX512_VBMI:
    case ZYDIS_CATEGORY_BINARY:
    case ZYDIS_CATEGORY_BITBYTE:
    case ZYDIS_CATEGORY_BLEND:
    case ZYDIS_CATEGORY_BMI1:
    case ZYDIS_CATEGORY_BMI2:
    case ZYDIS_CATEGORY_BROADCAST:
    case ZYDIS_CATEGORY_CMOV:
    case ZYDIS_CATEGORY_CONVERT:
    case ZYDIS_CATEGORY_DATAXFER:
    case ZYDIS_CATEGORY_GFNI:
    case ZYDIS_CATEGORY_KMASK:
    case ZYDIS_CATEGORY_LOGICAL:
    case ZYDIS_CATEGORY_LOGICAL_FP:
    case ZYDIS_CATEGORY_LZCNT:
    case ZYDIS_CATEGORY_PCLMULQDQ:
    case ZYDIS_CATEGORY_ROTATE:
    case ZYDIS_CATEGORY_SETCC:
    case ZYDIS_CATEGORY_SHIFT:
    case ZYDIS_CATEGORY_SSE:
    case ZYDIS_CATEGORY_VPCLMULQDQ:
        return true;
    default:
        return false;
    }
}

bool ct_needs_wide_host(const ZydisDecodedInstruction *info) {
    const ZydisISAExt extension = info->meta.isa_ext;
    return info->encoding == ZYDIS_INSTRUCTION_ENCODING_EVEX ||
           extension == ZYDIS_ISA_EXT_AVX512VEX || extension == ZYDIS_ISA_EXT_GFNI ||
           extension == ZYDIS_ISA_EXT_VPCLMULQDQ;
}
