# Sourced by .ci/run: installs the newest Node, and Node 20 if that is not the one in use.
# The builds are conda-forge's, because the `node` package on npm is not made by the Node project.
if ! command -v micromamba >/dev/null; then
  echo "micromamba is missing. It is needed to install the newest Node from conda-forge." >&2
  exit 1
fi

nodes_home=$(mktemp -d)
install_node() {
  micromamba create -q -y -p "$nodes_home/$1" --override-channels -c conda-forge "$2" >&2
}

# The tests try the built command on each of FOODWEB_TEST_NODES.
install_node newest nodejs
export FOODWEB_TEST_NODES=$nodes_home/newest/bin/node
echo "Trying Node $("$FOODWEB_TEST_NODES" --version). The newest on npm is v$(npm view node version)."
if [[ $(node --version) != v20.* ]]; then
  install_node 20 nodejs=20
  FOODWEB_TEST_NODES+=:$nodes_home/20/bin/node
fi
