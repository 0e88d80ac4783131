# Audits in four shards on Kubernetes. The claim holds the checkout in code/, and must allow ReadWriteMany.
# When the job is complete, run: keel audit merge /audit/shard-*.json --out keel.sarif --fail-on high
apiVersion: batch/v1
kind: Job
metadata: { name: keel-audit }
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001 }
      volumes:
        - name: work
          persistentVolumeClaim: { claimName: audit-work }
      containers:
        - name: shard
          image: registry.example.com/keel:0.1.0 # your own image with keel in it
          env: [{ name: HOME, value: /tmp }]
          volumeMounts: [{ name: work, mountPath: /audit }]
          # Kubernetes counts from 0, and shards from 1.
          command:
            [
              sh,
              -c,
              "i=`expr $JOB_COMPLETION_INDEX + 1`; keel audit /audit/code --shard $i/4 --out /audit/shard-$i.json",
            ]
