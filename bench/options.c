#include "bench.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

static const char usage[] =
    "Usage: hqc-bench [OPTION]...\n"
    "Times every operation, and prints the median and quartiles in microseconds per item.\n"
    "On x86 it also prints each time in ticks of the time-stamp counter.\n"
    "\n"
    "  --scheme NAME   only this set (repeatable)\n"
    "  --backend NAME  only this backend (repeatable)\n"
    "  --peer LIB.so   alternate with a library that has the NIST crypto_kem functions, and\n"
    "                  print its time over ours (repeatable). Its sizes tell its set, which must\n"
    "                  be among those chosen; a KEM of other sizes meets every set\n"
    "  --kernels       also time each kernel\n"
    "  --profile       also show where each operation's time goes, and its hashing floor\n"
    "  --threads N     also measure operations per second on 1 thread and on N\n"
    "  --memory        also measure stack, prepared keys and code\n"
    "  --samples N     timed calls per figure (default 301)\n"
    "  --batch N       items per batch (default 16)\n"
    "  --json          print one JSON object instead of tables\n"
    "  --help\n";

/* Replaces a count, which is 0 until its option is first given. */
static void set_count(const char *option, size_t *count, unsigned long most) {
    char *end;
    const unsigned long value = strtoul(optarg, &end, 10);
    if (optarg[0] < '0' || optarg[0] > '9' || *end != '\0' || value < 1 || value > most) {
        misuse(option, optarg, "expected a number from 1 to %lu", most);
    }
    if (*count != 0 && *count != value) {
        fprintf(stderr, "hqc-bench: warning: %s %lu replaces %s %zu\n", option, value, option,
                *count);
    }
    *count = value;
}

static void append(const char *option, const char *value, const char **list, size_t *count,
                   size_t most) {
    if (*count == most) {
        misuse(option, value, "too many of these");
    }
    list[(*count)++] = value;
}

static const char *parse_set(const char *text) {
    const hqc_scheme *scheme = hqc_scheme_by_name(text);
    if (scheme == NULL) {
        misuse("--scheme", text, "expected HQC-1, -3, -5 or HQC-RMRS-128, -192, -256");
    }
    return hqc_scheme_name(scheme);
}

static const char *parse_backend(const char *text) {
    const hqc_scheme *scheme = hqc_scheme_with_backend(hqc_scheme_by_index(0), text);
    if (scheme == NULL) {
        misuse("--backend", text, "unknown, not built, or not usable on this CPU");
    }
    return hqc_scheme_backend(scheme);
}

options parse_options(int argc, char **argv) {
    static const struct option known[] = {
        {"scheme", required_argument, NULL, 's'},  {"backend", required_argument, NULL, 'b'},
        {"peer", required_argument, NULL, 'p'},    {"threads", required_argument, NULL, 't'},
        {"samples", required_argument, NULL, 'n'}, {"batch", required_argument, NULL, 'c'},
        {"kernels", no_argument, NULL, 'k'},       {"profile", no_argument, NULL, 'f'},
        {"memory", no_argument, NULL, 'm'},        {"json", no_argument, NULL, 'j'},
        {"help", no_argument, NULL, 'h'},          {0},
    };
    options opt = {0};
    for (int option; (option = getopt_long(argc, argv, "", known, NULL)) != -1;) {
        switch (option) {
        case 's':
            append("--scheme", parse_set(optarg), opt.schemes, &opt.scheme_count, MAX_CHOICES);
            break;
        case 'b':
            append("--backend", parse_backend(optarg), opt.backends, &opt.backend_count,
                   MAX_CHOICES);
            break;
        case 'p':
            append("--peer", optarg, opt.peers, &opt.peer_count, MAX_PEERS);
            break;
        case 't':
            set_count("--threads", &opt.threads, 1024);
            break;
        case 'n':
            set_count("--samples", &opt.samples, 1000000);
            break;
        case 'c':
            set_count("--batch", &opt.batch, 4096);
            break;
        case 'k':
            opt.kernels = true;
            break;
        case 'f':
            opt.profile = true;
            break;
        case 'm':
            opt.memory = true;
            break;
        case 'j':
            opt.json = true;
            break;
        case 'h':
            fputs(usage, stdout);
            exit(EXIT_SUCCESS);
        default:
            fputs("Try 'hqc-bench --help'.\n", stderr);
            exit(2);
        }
    }
    if (optind < argc) {
        misuse("argument", argv[optind], "only options are taken");
    }
    opt.samples = opt.samples != 0 ? opt.samples : 301;
    opt.batch = opt.batch != 0 ? opt.batch : 16;
    return opt;
}
