#!/usr/bin/env bash
# Runs a study through a real Slurm on loopback, with one task cancelled and submitted again, and
# compares the bytes with a single run. Needs root on Debian; installs Slurm if it is missing.
# Usage: scripts/slurm-check.sh PATH-OF-PSO
set -euo pipefail
pso=$(realpath "$1")
[ "$(id -u)" = 0 ] || { echo "error: Slurm's daemons need root: run this with sudo" >&2; exit 1; }
export PATH="$PATH:/usr/sbin"

if ! command -v slurmctld > /dev/null || ! command -v munged > /dev/null; then
    apt-get update -qq
    # Debian would start the system's own daemons on installing.
    if [ ! -e /usr/sbin/policy-rc.d ]; then
        trap 'rm -f /usr/sbin/policy-rc.d' EXIT
        printf '#!/bin/sh\nexit 101\n' > /usr/sbin/policy-rc.d
        chmod +x /usr/sbin/policy-rc.d
    fi
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends slurm-wlm munge > /dev/null
    if [ -n "$(trap -p EXIT)" ]; then rm /usr/sbin/policy-rc.d; fi
fi

scratch=$(mktemp -d)
daemons=()
clean_up() {
    status=$?
    if [ "$status" != 0 ]; then tail -n 15 "$scratch"/*.log "$scratch"/work*/*/slurm/*.log >&2 || true; fi
    timeout 10 scancel --user=root 2> /dev/null || true
    timeout 20 sh -c 'while [ -n "$(squeue -h 2> /dev/null)" ]; do sleep 0.2; done' || true
    kill "${daemons[@]}" 2> /dev/null || true
    wait
    rm -rf "$scratch"
}
export SLURM_CONF="$scratch/slurm.conf"
trap clean_up EXIT

until_so() {
    for _ in $(seq 600); do
        if "$@"; then return; fi
        sleep 0.2
    done
    echo "error: it never came about: $*" >&2
    return 1
}
queue_is_empty() { [ -z "$(squeue -h)" ]; }
node_is_idle() { [ "$(sinfo -h -o %T 2> /dev/null)" = idle ]; }

host=$(hostname -s)
read -r controller_port node_port < <(python3 -c '
import socket
sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(2)]
print(*(one.getsockname()[1] for one in sockets))')
chmod 755 "$scratch"
mkdir "$scratch/state" "$scratch/spool"
cat > "$SLURM_CONF" << END
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$scratch/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/controller.pid
SlurmdPidFile=$scratch/node.pid
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
PartitionName=p Nodes=ALL Default=YES State=UP
END
(umask 077 && head -c 1024 /dev/urandom > "$scratch/munge.key")
munged -F -f --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
    --pid-file "$scratch/munge.pid" --seed-file "$scratch/munge.seed" 2> "$scratch/munge.log" &
daemons+=($!)
until_so test -S "$scratch/munge.socket"
slurmctld -D 2> "$scratch/controller.log" &
daemons+=($!)
slurmd -D 2> "$scratch/node.log" &
daemons+=($!)
until_so node_is_idle

# These characters mean something to a shell or to Slurm.
mkdir "$scratch/work 5%j \$(touch injected) 'x'"
cd "$scratch"/work*
cat > study.toml << 'END'
name = "a; touch injected & <b> 100%"
algorithms = ["pso", "de"]
dimensions = 1
runs = 12
evaluations = 200
functions = ["rastrigin", { name = "model", command = "sh model.sh", bounds = [-1, 1] }]
END
# While the file `hold` is there, task 1 gets stuck in its second run of the model.
cat > model.sh << 'END'
n=0
while read -r x; do
    n=$((n + 1))
    if [ "${SLURM_ARRAY_TASK_ID:-}" = 1 ] && [ $n = 300 ] && [ -e hold ]; then touch stuck; sleep 600; fi
    echo "$x"
done
END
"$pso" study study.toml --out single > /dev/null

touch hold
"$pso" study study.toml --out cluster --slurm 3%2 -- --time=5 --comment=passed-on | tee submitted
array=$(sed -n 's/^Job \([0-9]*\) runs.*/\1/p' submitted)
until_so test -e stuck
[ "$(squeue -h -j "${array}_1" -o %k)" = passed-on ]
"$pso" study study.toml --out cluster --slurm 3 | tee again
grep -q "${array}_1 RUNNING" again
scancel "${array}_1"
until_so queue_is_empty
grep 'lacks' cluster/slurm/report.log
[ ! -e cluster/runs.csv ]

rm hold
"$pso" study study.toml --out cluster --slurm 3 -- --time=5 | tee submitted
grep -q 'runs 1 of 3 shards: 1\.' submitted
until_so queue_is_empty
diff -r --exclude=timings.csv --exclude=slurm single cluster

# Under --exclusive, Slurm sets no SLURM_CPUS_PER_TASK.
cat > threads.toml << 'END'
algorithms = "pso"
runs = 1
evaluations = 1
functions = { name = "threads", command = "echo $RAYON_NUM_THREADS #", per-point = true, bounds = [[0, 1]] }
END
"$pso" study threads.toml --out exclusive --slurm 1 -- --time=5 --exclusive
until_so queue_is_empty
[ "$(cut -d , -f 8 exclusive/runs.csv | tail -n 1)" = 2 ]
[ -z "$(find "$scratch" -name injected)" ]
echo "Through Slurm, the study has the same bytes as a single run."
