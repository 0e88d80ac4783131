version: 1
defaults:
  files: ["**/*.{yaml,yml}"]
  keywords: [apiVersion]
  sample_frame: "apiVersion: v1\n<<code>>"
rules:
  - id: kubernetes.privileged
    title: Privileged container
    cwe: 250
    severity: high
    message: It has the node's devices and kernel, so code in it is root on the node.
    fix: Remove the flag, and add single capabilities.
    setting: "**.containers|initContainers.securityContext.privileged = ^true$"
    must_match:
      - |
        spec:
          containers:
            - securityContext: {privileged: true}
    must_not_match:
      - |
        spec:
          containers:
            - securityContext: {privileged: false}

  - id: kubernetes.privilege-escalation
    title: Container may gain privileges
    cwe: 269
    severity: medium
    message: A set-user-id program in the image then gives root.
    fix: Set allowPrivilegeEscalation to false.
    setting: "**.containers|initContainers.securityContext.allowPrivilegeEscalation = ^true$"
    must_match:
      - |
        spec:
          containers:
            - securityContext: {allowPrivilegeEscalation: true}
    must_not_match:
      - |
        spec:
          containers:
            - securityContext: {allowPrivilegeEscalation: false}

  - id: kubernetes.runs-as-root
    title: Container runs as root
    cwe: 250
    severity: medium
    message: An escape from it starts with the most rights.
    fix: Set runAsUser to another id, and runAsNonRoot.
    setting: "**.spec|containers.securityContext.runAsUser = ^0$"
    must_match:
      - |
        spec:
          securityContext: {runAsUser: 0}
    must_not_match:
      - |
        spec:
          securityContext: {runAsUser: 10001}

  - id: kubernetes.dangerous-capability
    title: Capability that allows an escape
    cwe: 272
    severity: high
    message: With it, code in the container can take over the node.
    fix: Add only narrow capabilities.
    setting: "**.securityContext.capabilities.add = ^(CAP_)?(ALL|SYS_ADMIN|SYS_MODULE|SYS_RAWIO|DAC_READ_SEARCH)$"
    must_match:
      - |
        spec:
          containers:
            - securityContext:
                capabilities: {add: [SYS_ADMIN]}
    must_not_match:
      - |
        spec:
          containers:
            - securityContext:
                capabilities: {drop: [ALL], add: [NET_BIND_SERVICE]}

  - id: kubernetes.host-namespace
    title: Pod shares the node's namespaces
    cwe: 653
    severity: medium
    message: It can see the node's processes or traffic, and network policies do not apply.
    fix: Remove the setting.
    setting: "**.spec.hostPID|hostIPC|hostNetwork = ^true$"
    must_match: "spec: {hostPID: true}"
    must_not_match: "spec: {hostPID: false}"

  - id: kubernetes.runtime-socket
    title: Container runtime's socket mounted
    cwe: 668
    severity: high
    message: Whoever can write to it can start a privileged container.
    fix: Remove the mount.
    setting: '**.hostPath.path = (docker|containerd|crio)\.sock$'
    must_match:
      - |
        spec:
          volumes:
            - hostPath: {path: /var/run/docker.sock}
    must_not_match:
      - |
        spec:
          volumes:
            - emptyDir: {}

  - id: kubernetes.host-system-folder
    title: Node's system folder mounted
    cwe: 552
    severity: high
    precision: medium
    message: It holds the node's credentials and those of other pods.
    fix: Mount the one folder that is needed, read-only.
    setting: "**.hostPath.path = ^/(etc|root|home|var|var/lib/kubelet|etc/kubernetes)?/?$"
    must_match:
      - |
        spec:
          volumes:
            - hostPath: {path: /}
    must_not_match:
      - |
        spec:
          volumes:
            - hostPath: {path: /var/log/app}

  - id: kubernetes.unconfined
    title: System call filter turned off
    cwe: 693
    severity: medium
    message: The whole kernel is open to attack from the container.
    fix: Use RuntimeDefault.
    setting: "**.seccompProfile|appArmorProfile.type = ^Unconfined$"
    must_match:
      - |
        spec:
          securityContext:
            seccompProfile: {type: Unconfined}
    must_not_match:
      - |
        spec:
          securityContext:
            seccompProfile: {type: RuntimeDefault}

  - id: kubernetes.role-allows-everything
    title: Role with every verb on every resource
    cwe: 269
    severity: high
    message: Whoever holds it controls the cluster or the namespace.
    fix: List the verbs and resources.
    setting: rules
    has:
      - verbs = ^\*$
      - resources = ^\*$
      - apiGroups = ^\*?$
    # Other programs borrow the format for roles of their own. Kubernetes and OpenShift name their groups, or once had
    # plain v1. A template may compute the version.
    lacks: /apiVersion = ^(?!v1$|.*(k8s|openshift)\.io/)[\w./-]+$
    sample_frame: <<code>>
    must_match:
      - |
        apiVersion: rbac.authorization.k8s.io/v1
        kind: ClusterRole
        rules:
          - {apiGroups: ["*"], resources: ["*"], verbs: ["*"]}
    must_not_match:
      - |
        apiVersion: shop.example/v1
        kind: Role
        rules:
          - {apiGroups: ["*"], resources: ["*"], verbs: ["*"]}
      - |
        apiVersion: rbac.authorization.k8s.io/v1
        kind: ClusterRole
        rules:
          - {apiGroups: [""], resources: [pods], verbs: [get]}

  - id: kubernetes.role-can-escalate
    title: Role that can grant itself more
    cwe: 267
    severity: high
    message: escalate, bind and impersonate each lead to any other right.
    fix: Remove the verb, or limit it with resourceNames.
    setting: rules
    has: verbs = ^(escalate|bind|impersonate)$
    lacks: resourceNames
    must_match:
      - |
        kind: ClusterRole
        rules:
          - {resources: [users], verbs: [impersonate]}
    must_not_match:
      - |
        kind: ClusterRole
        rules:
          - {resources: [clusterroles], verbs: [bind], resourceNames: [view]}

  - id: kubernetes.admin-service-account
    title: Service account bound to cluster-admin
    cwe: 266
    severity: high
    message: A flaw in its pod gives away the cluster.
    fix: Bind a role with the rights that it needs.
    setting: roleRef.name = ^cluster-admin$
    has: "/subjects.kind = ^ServiceAccount$"
    must_match:
      - |
        kind: ClusterRoleBinding
        roleRef: {name: cluster-admin}
        subjects: [{kind: ServiceAccount, name: ci}]
    must_not_match:
      - |
        kind: ClusterRoleBinding
        roleRef: {name: view}
        subjects: [{kind: ServiceAccount, name: ci}]

  - id: kubernetes.role-for-anonymous
    title: Role granted to unauthenticated callers
    cwe: 306
    severity: critical
    message: Anyone who reaches the API has it.
    fix: Bind named users or service accounts.
    setting: subjects.name = ^system:(anonymous|unauthenticated)$
    must_match:
      - |
        kind: RoleBinding
        subjects: [{kind: User, name: "system:anonymous"}]
    must_not_match:
      - |
        kind: RoleBinding
        subjects: [{kind: Group, name: developers}]

  - id: kubernetes.api-without-authorization
    title: API server or kubelet authorizes everyone
    cwe: 862
    severity: critical
    message: Every caller may do everything.
    fix: Use Node,RBAC for the API server and Webhook for the kubelet.
    setting:
      - authorization.mode = ^AlwaysAllow$
      - "**.command|args = ^--authorization-mode=.*AlwaysAllow"
    must_match:
      - |
        kind: KubeletConfiguration
        authorization: {mode: AlwaysAllow}
    must_not_match:
      - |
        kind: KubeletConfiguration
        authorization: {mode: Webhook}

  - id: kubernetes.tls-check-off
    title: Certificate checks turned off
    cwe: 295
    severity: medium
    message: Whoever is on the network can pose as the server.
    fix: Supply the authority's certificate.
    setting: "**.insecure-skip-tls-verify|insecureSkipTLSVerify = ^true$"
    must_match:
      - |
        kind: Config
        clusters:
          - cluster: {insecure-skip-tls-verify: true}
    must_not_match:
      - |
        kind: Config
        clusters:
          - cluster: {certificate-authority: ca.crt}

  - id: kubernetes.password-in-manifest
    title: Password written in a pod's manifest
    cwe: 260
    severity: medium
    precision: medium
    message: It is in the repository, and visible to all who may read pods.
    fix: Use valueFrom with a secretKeyRef.
    # The search behind secret.credential-in-settings reports it.
    may_be_word: true
    must_match:
      - |
        spec:
          containers:
            - env:
                - name: DB_PASSWORD
                  value: shop
    must_not_match:
      - |
        spec:
          containers:
            - env:
                - name: DB_PASSWORD
                  valueFrom: {secretKeyRef: {name: db, key: password}}

  - id: kubernetes.policy-admits-all
    title: Network policy that admits everything
    cwe: 923
    severity: low
    precision: medium
    message: Every pod and address may reach every pod of the namespace.
    fix: Name the sources.
    setting: spec.ingress
    has: "/kind = ^NetworkPolicy$"
    lacks:
      - "*"
      - "/spec.podSelector.*"
    must_match:
      - |
        kind: NetworkPolicy
        spec:
          podSelector: {}
          ingress:
            - {}
    must_not_match:
      - |
        kind: NetworkPolicy
        spec:
          podSelector: {}
          ingress: []
