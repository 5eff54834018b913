#!/bin/sh
# Starts a one-node Slurm, submits sweep.sbatch from the current folder, and waits for the array to end.
# Run it as root under `unshare --net --pid --mount --fork --mount-proc --kill-child`: the daemons then see no network, and end with this script.
set -eu
ip link set lo up
# Slurm resolves names with AI_ADDRCONFIG, which finds nothing while 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo

# Slurm and munge mishandle spaces in their paths, and munge wants a folder that all may search.
mount -t tmpfs -o mode=755 slurm /run
mkdir /run/state /run/spool
head -c 128 /dev/urandom >/run/munge.key
chmod 600 /run/munge.key
munged --force --key-file=/run/munge.key --socket=/run/munge.socket --pid-file=/run/munge.pid --log-file=/run/munge.log --seed-file=/run/munge.seed

export SLURM_CONF=/run/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$(uname -n | cut -d. -f1)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=/run/munge.socket
StateSaveLocation=/run/state
SlurmdSpoolDir=/run/spool
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=all Nodes=node Default=YES
CONF
slurmctld -D >slurmctld.out 2>&1 &
slurmd -D -N node >slurmd.out 2>&1 &

wait_until() {
  for _ in $(seq 1400); do
    if "$1"; then return; fi
    sleep 0.2
  done
  echo "Gave up on $1." >&2
  tail slurmctld.out slurmd.out >&2
  exit 1
}
node_is_idle() { [ "$(sinfo --noheader --format=%t)" = idle ]; }
queue_is_empty() { [ -z "$(squeue --noheader)" ]; }

wait_until node_is_idle
sbatch sweep.sbatch
wait_until queue_is_empty
squeue --noheader --array --states=all --format='%K %T'
