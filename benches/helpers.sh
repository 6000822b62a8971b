# What the scripts in benches/compare share. They also get $mini, the release binary, and $scratch,
# a temporary folder. A script may set `runs`, and `status` if mini is to exit with other than 0.

runs=20
status=0

fail() {
    echo "benches: $1" >&2
    exit 1
}

need() {
    command -v "$1" >/dev/null || fail "$1 is not installed; see .ci/install-tools"
}

# compare TASK PEER TARGET MINI_COMMAND PEER_COMMAND prints one row of the table.
compare() {
    local ours theirs
    ours=$(cpu_seconds "$4" "$status")
    theirs=$(cpu_seconds "$5" 0)
    LC_ALL=C awk -v task="$1" -v peer="$2" -v target="$3" -v ours="$ours" -v theirs="$theirs" 'BEGIN {
        printf "| %s | %s | %.0f ms | %.0f ms | %.2g | %s |\n",
            task, peer, ours * 1000, theirs * 1000, ours / theirs, target
    }'
}

# cpu_seconds COMMAND STATUS gives the mean of user and system time, which other load disturbs
# less than the clock. A command that ends with another status has not done the work.
cpu_seconds() {
    hyperfine --shell=none --style=none --runs "$runs" --ignore-failure \
        --export-csv "$scratch/times.csv" --export-json "$scratch/times.json" "$1" \
        2>"$scratch/messages" || fail "$(cat "$scratch/messages")"
    tr -d ' \n' <"$scratch/times.json" | grep -Eq "\"exit_codes\":\[$2(,$2)*\]" ||
        fail "\`$1\` did not exit with status $2"
    LC_ALL=C awk -F, 'NR == 2 { print $(NF - 3) + $(NF - 2) }' "$scratch/times.csv"
}
