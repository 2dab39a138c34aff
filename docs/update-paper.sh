#!/bin/sh
# Measures the tables of docs/paper.md again, and replaces all that follows its marker.
# Usage: docs/update-paper.sh DIR, where DIR holds the paper's programs.
set -eu

programs=$(cd "${1:?name the folder that holds the programs}" && pwd)
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

go build -o "$work/groundgen" ./cmd/groundgen
tables() { "$work/groundgen" bench --format markdown --timeout 15s "$@"; }
tables --paper "$programs" --specialise larger >"$work/paper"
tables --paper testdata/hard --specialise none --tables 6,9 >"$work/hard"
cpu=$(sed -n 's/^model name[^:]*: //p' /proc/cpuinfo 2>/dev/null | head -n 1)

{
	sed '/^<!-- update-paper.sh writes/q' docs/paper.md
	printf '\n## Tables for the paper'\''s programs\n\n'
	printf 'Measured on %s cores of %s, with %s.\n\n' \
		"$(getconf _NPROCESSORS_ONLN)" "${cpu:-$(uname -m)}" "$(go version | cut -d ' ' -f 3-)"
	cat "$work/paper"
	printf '\n## Tables for the hard families\n'
	awk '/^###/ { print "\n" $0 "\n" } /^\|/ && !/^\| ratio/' "$work/hard"
} >"$work/page"
cp "$work/page" docs/paper.md
