/* hqc-tls-bench: the command line. */
#include "modes.h"

#include <getopt.h>
#include <openssl/err.h>
#include <stdlib.h>

enum { EXIT_USAGE = 2, MAX_SECONDS = 24 * 60 * 60, MAX_HANDSHAKES = 1000 * 1000 * 1000 };

static const char usage[] =
    "Usage: hqc-tls-bench [--backend NAME] [--seconds S] [--against MODULE] [GROUP...]\n"
    "       hqc-tls-bench [--backend NAME] [--seconds S] --soak COUNT [GROUP...]\n"
    "\n"
    "Runs full TLS 1.3 handshakes through this build's OpenSSL provider, with both ends in one\n"
    "thread, over TCP on 127.0.0.1, and with an ECDSA P-256 certificate.\n"
    "\n"
    "The first form alternates between X25519 and the groups (default: the provider's six) for S\n"
    "seconds (default 10), and prints their rates. With --against, it compares them with those of\n"
    "another build's hqc.so, given by its absolute path.\n"
    "\n"
    "The second holds COUNT handshakes on each group (default x25519_hqc1). It fails if one does,\n"
    "if memory grows, or if a group needs more than S seconds (default 900).\n";

typedef struct options {
    const char *backend, *other_module;
    double seconds, soak_handshakes; /* 0 if not given */
    const char *groups[MAX_GROUPS];  /* X25519, then the groups that were asked for */
    size_t group_count;
} options;

static _Noreturn void refuse(const char *problem) {
    fprintf(stderr, "hqc-tls-bench: %s; see --help\n", problem);
    exit(EXIT_USAGE);
}

static double number(const char *text, double least, double most, const char *problem) {
    char *end = NULL;
    const double value = strtod(text, &end);
    if (*end != '\0' || !(value >= least && value <= most)) {
        refuse(problem);
    }
    return value;
}

static void add_groups(options *chosen, char *const *groups, size_t count) {
    if (chosen->group_count + count > MAX_GROUPS) {
        refuse("too many groups");
    }
    for (size_t i = 0; i < count; i++) {
        chosen->groups[chosen->group_count++] = groups[i];
    }
}

static options parse(int argc, char **argv) {
    static const struct option known[] = {
        {"against", required_argument, NULL, 'a'}, {"backend", required_argument, NULL, 'b'},
        {"seconds", required_argument, NULL, 's'}, {"soak", required_argument, NULL, 'k'},
        {"help", no_argument, NULL, 'h'},          {NULL, 0, NULL, 0}};
    static char *const all_groups[] = {"x25519_hqc1", "x448_hqc3", "p521_hqc5",
                                       "hqc1",        "hqc3",      "hqc5"};
    options chosen = {.groups = {"X25519"}, .group_count = 1};
    for (int option; (option = getopt_long(argc, argv, "h", known, NULL)) != -1;) {
        switch (option) {
        case 'a':
            chosen.other_module = optarg;
            break;
        case 'b':
            chosen.backend = optarg;
            break;
        case 's':
            chosen.seconds = number(optarg, 0.001, MAX_SECONDS, "--seconds takes 0.001 to 86400");
            break;
        case 'k':
            chosen.soak_handshakes = number(optarg, 1, MAX_HANDSHAKES, "--soak takes 1 to 1e9");
            break;
        case 'h':
            fputs(usage, stdout);
            exit(EXIT_SUCCESS);
        default:
            refuse("bad option");
        }
    }
    const bool soak = chosen.soak_handshakes > 0;
    if (soak && chosen.other_module != NULL) {
        refuse("--against does not go with --soak");
    }
    if (optind < argc) {
        add_groups(&chosen, argv + optind, (size_t)(argc - optind));
    } else {
        add_groups(&chosen, all_groups, soak ? 1 : sizeof all_groups / sizeof *all_groups);
    }
    if (chosen.seconds == 0) {
        chosen.seconds = soak ? 900 : 10;
    }
    return chosen;
}

static bool compare(OSSL_LIB_CTX *libctx, const char *settings, const options *chosen) {
    OSSL_LIB_CTX *other = NULL;
    if (chosen->other_module != NULL) {
        other = tls_load_module(chosen->other_module, settings);
        if (other == NULL) {
            return false;
        }
        printf("against %s\n", tls_provider_info(other));
    }
    const bool ok =
        compare_groups(libctx, other, chosen->groups, chosen->group_count, chosen->seconds);
    OSSL_LIB_CTX_free(other);
    return ok;
}

static bool run(OSSL_LIB_CTX *libctx, const char *settings, const options *chosen) {
    printf("%s; OpenSSL %s\n", tls_provider_info(libctx), OpenSSL_version(OPENSSL_VERSION_STRING));
    if (chosen->soak_handshakes == 0) {
        return compare(libctx, settings, chosen);
    }
    bool ok = true;
    for (size_t i = 1; ok && i < chosen->group_count; i++) {
        ok = soak_group(libctx, chosen->groups[i], (long)chosen->soak_handshakes, chosen->seconds);
    }
    return ok;
}

int main(int argc, char **argv) {
    const options chosen = parse(argc, argv);
    if (chosen.soak_handshakes > 0 && !soak_watch_allocations()) {
        fputs("hqc-tls-bench: OpenSSL's allocations cannot be counted\n", stderr);
        return EXIT_FAILURE;
    }
    /* The system's configuration could limit the groups, or load an installed module. */
    OPENSSL_init_ssl(OPENSSL_INIT_NO_LOAD_CONFIG, NULL);
    char settings[128] = "";
    if (chosen.backend != NULL) {
        (void)snprintf(settings, sizeof settings, "backend = %s", chosen.backend);
    }
    OSSL_LIB_CTX *libctx = tls_load_provider(settings);
    const bool ok = libctx != NULL && run(libctx, settings, &chosen);
    ERR_print_errors_fp(stderr);
    OSSL_LIB_CTX_free(libctx);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
