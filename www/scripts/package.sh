# Makes an archive of the site and an npm tarball, in the folder given or else in target/packages.
bash www/scripts/site.sh || exit
source www/scripts/setup.bash

say "Packing"
node www/package/build.js "${1:-target/packages}"
