# The data of estimates.gp, from the reports of hqc-dfr: three blocks, as gnuplot's `index` counts
# them. Run by scripts/failure-rate.

def line: map(. // "NaN" | tostring) | join(" ");

# Name, nominal rate, both bounds, the lower limit, then each channel's estimate and interval.
def rates:
  . as $all | .sets.bounds[] | select(.code == "rmrs") | .scheme as $set
  | [$set, .log2_nominal, .log2_dfr, .log2_dfr_capped, $all["hqc_" + $set].log2_dfr_at_least,
     ($all[("hqc_", "scattered_", "bsc_") + $set] | .log2_dfr, .log2_dfr_low, .log2_dfr_high)]
  | line;

# Word, weight, 1 if it is wrong, and the mean weight of an honest word.
def failure:
  (.p_star * .n2) as $mean | .failure[] | [.word, .weight, if .wrong then 1 else 0 end, $mean] | line;

[inputs] | add | rates, "\n", (.["hqc_HQC-1"] | failure), "\n", (.["hqc_HQC-3"] | failure)
