# Sourced by .ci/run: installs the newest Node that npm offers, and Node 20 if that is not the one in use.
nodes_home=$PWD/node_modules/.cache/nodes
install_node() {
  mkdir -p "$nodes_home/$1"
  npm install --prefix "$nodes_home/$1" --no-audit --no-fund --loglevel=error "node@$1" >&2
  echo "$nodes_home/$1/node_modules/.bin/node"
}
# The tests try the built command on each of these.
FOODWEB_TEST_NODES=$(install_node latest)
case $(node --version) in
  v20.*) ;;
  *) FOODWEB_TEST_NODES+=:$(install_node 20) ;;
esac
export FOODWEB_TEST_NODES
