# What the scripts in benches/compare share. They also get $mini, the release binary, and $scratch,
# a temporary folder. A script may set `runs`, `most_turns`, and `status` if mini is to exit with other than 0.
# What it prints joins the main table; a table of its own goes to the end of $scratch/tables.

runs=20
most_turns=5
status=0

fail() {
    echo "benches: $1" >&2
    exit 1
}

need() {
    for program; do
        type -P "$program" >/dev/null || fail "$program is not installed; see .ci/install-tools"
    done
}

# compare TASK PEER TARGET MINI_COMMAND PEER_COMMAND prints a row with the two times.
# A shared machine's speed drifts, so the two take turns, and the best turn of each counts.
compare() {
    local turns=$((runs < most_turns ? runs : most_turns)) turn ours='' theirs=''
    local runs=$((runs / turns))
    for ((turn = 0; turn < turns; turn++)); do
        ours+=$(cpu_seconds "$4" "$status")$'\n'
        theirs+=$(cpu_seconds "$5" 0)$'\n'
    done
    row "$1" "$2" "$3" "$(least "$ours")" "$(least "$theirs")" ms 1000
}

least() {
    LC_ALL=C awk 'NF && (NR == 1 || $1 < least) { least = $1 } END { print least }' <<<"$1"
}

# compare_memory takes the same, and prints a row with the two peaks.
compare_memory() {
    local ours theirs
    ours=$(peak_kibibytes "$4")
    theirs=$(peak_kibibytes "$5")
    row "$1" "$2" "$3" "$ours" "$theirs" MB 0.001024
}

# row TASK PEER TARGET OURS THEIRS UNIT SCALE
row() {
    LC_ALL=C awk -v task="$1" -v peer="$2" -v target="$3" -v ours="$4" -v theirs="$5" \
        -v unit="$6" -v scale="$7" '
        function shown(value) { return sprintf(value < 10 ? "%.2f %s" : "%.0f %s", value, unit) }
        BEGIN {
            ratio = sprintf(ours / theirs < 0.01 ? "%.1g" : "%.2f", ours / theirs)
            printf "| %s | %s | %s | %s | %s | %s |\n",
                task, peer, shown(ours * scale), shown(theirs * scale), ratio, target
        }'
}

# cpu_seconds COMMAND STATUS gives the mean of user and system time, which other load disturbs
# less than the clock. A command that ends with another status has not done the work.
# Its output goes to the file $output, if that is set.
cpu_seconds() {
    hyperfine --shell=none --style=none --runs "$runs" --ignore-failure --output "${output:-null}" \
        --export-csv "$scratch/times.csv" --export-json "$scratch/times.json" "$1" \
        2>"$scratch/messages" || fail "$(cat "$scratch/messages")"
    tr -d ' \n' <"$scratch/times.json" | grep -Eq "\"exit_codes\":\[$2(,$2)*\]" ||
        fail "\`$1\` did not exit with status $2"
    LC_ALL=C awk -F, 'NR == 2 { print $(NF - 3) + $(NF - 2) }' "$scratch/times.csv"
}

# peak_kibibytes COMMAND gives the most memory that was resident at once.
peak_kibibytes() {
    command time --format=%M --output="$scratch/peak" $1 >/dev/null || fail "\`$1\` failed"
    cat "$scratch/peak"
}
