# Sourced by .ci/run: a one-node Slurm on loopback, which stops when the shell exits.
slurm_home=$(mktemp -d)
chmod 755 "$slurm_home"
export SLURM_CONF=$slurm_home/slurm.conf
host=$(hostname -s)

cat >"$SLURM_CONF" <<END
ClusterName=foodweb
SlurmctldHost=$host(127.0.0.1)
AuthInfo=socket=$slurm_home/munge.socket
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0,sched_min_interval=100000
StateSaveLocation=$slurm_home/state
SlurmdSpoolDir=$slurm_home/spool
SlurmctldPidFile=$slurm_home/slurmctld.pid
SlurmdPidFile=$slurm_home/slurmd.pid
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=ALL Default=YES State=UP
END

slurm_daemons=()
trap 'kill "${slurm_daemons[@]}" 2>/dev/null || true; wait; rm -rf "$slurm_home"' EXIT
start_daemon() {
  "$@" >>"$slurm_home/log" 2>&1 &
  slurm_daemons+=($!)
}
wait_until() {
  for _ in $(seq 60); do
    if "$@"; then return; fi
    sleep 0.5
  done
  cat "$slurm_home/log" >&2
  return 1
}
node_is_idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }

(umask 077 && head -c 128 /dev/urandom >"$slurm_home/munge.key")
start_daemon munged -F -f --key-file="$slurm_home/munge.key" --socket="$slurm_home/munge.socket" \
  --pid-file="$slurm_home/munge.pid" --seed-file="$slurm_home/munge.seed"
wait_until test -S "$slurm_home/munge.socket"
start_daemon slurmctld -D
start_daemon slurmd -D -N "$host"
wait_until node_is_idle
# The test submits jobs only to a cluster that was started for it.
export FOODWEB_TEST_SLURM=1
