# Exposures on Google Cloud, besides those in terraform.yaml.
version: 1
defaults:
  files: ["**/*.tf"]
rules:
  - id: terraform.gcp-all-ports-open
    title: Google Cloud firewall opens every port to the internet
    cwe: 923
    severity: high
    message: A rule that lists no ports admits all of them.
    fix: List the ports that are meant to be public.
    setting: resource.google_compute_firewall.*.allow
    has:
      - ^.source_ranges = ^(0\.0\.0\.0|::)/0$
      - protocol = ^(tcp|udp|all)$
    lacks:
      - ports
      - ^.disabled = ^true$
      - ^.direction = EGRESS
    must_match:
      - |
        resource "google_compute_firewall" "main" {
          source_ranges = ["0.0.0.0/0"]
          allow {
            protocol = "tcp"
          }
        }
    must_not_match:
      - |
        resource "google_compute_firewall" "main" {
          source_ranges = ["0.0.0.0/0"]
          allow {
            protocol = "icmp"
          }
        }

  - id: terraform.gcp-public-access-list
    title: Google Cloud data open to everyone by an access list
    cwe: 284
    severity: high
    message: allAuthenticatedUsers, too, means anyone with a Google account.
    fix: Name the users or groups.
    setting:
      - resource.google_bigquery_dataset*.**.special_group|iam_member = ^all(Authenticated)?Users$
      - resource.google_storage_*.*.entity|role_entity = (^|:)all(Authenticated)?Users$
      - resource.google_storage_*_acl.*.predefined_acl = ^(publicRead|authenticatedRead)
    must_match:
      - |
        resource "google_storage_bucket_access_control" "main" {
          entity = "allUsers"
        }
    must_not_match:
      - |
        resource "google_storage_bucket_access_control" "main" {
          entity = "domain-example.com"
        }

  - id: terraform.gcp-service-without-login
    title: Google Cloud service that anyone may call
    cwe: 306
    severity: low
    precision: medium
    message: That is right for a public site, and wrong for a job or an internal service.
    fix: Grant the invoker role to its callers only.
    setting:
      - resource.google_cloud_run*_iam_*|google_cloudfunctions*_iam_*.*.member|members = ^all(Authenticated)?Users$
      - resource.google_cloud_run_v2_service.*.invoker_iam_disabled = ^true$
    must_match:
      - |
        resource "google_cloud_run_service_iam_member" "main" {
          member = "allUsers"
        }
    must_not_match:
      - |
        resource "google_cloud_run_service_iam_member" "main" {
          member = "group:staff@example.com"
        }

  - id: terraform.gcp-any-service-account
    title: Right to act as every service account of a project
    cwe: 269
    severity: medium
    message: Its holder gains the rights of the most powerful of them.
    fix: Grant the role on one service account.
    setting: resource.google_project_iam_member|google_project_iam_binding.*.role = ^roles/iam\.serviceAccount(User|TokenCreator)$
    must_match:
      - |
        resource "google_project_iam_member" "main" {
          role = "roles/iam.serviceAccountTokenCreator"
        }
    must_not_match:
      - |
        resource "google_project_iam_member" "main" {
          role = "roles/logging.logWriter"
        }

  - id: terraform.gcp-default-account-full-access
    title: Machine with the default account and every scope
    cwe: 250
    severity: medium
    message: The default account is often an editor of the project, and the machine may use all of its rights.
    fix: Give the machine a service account of its own.
    setting: resource.google_compute_instance|google_compute_instance_template.*.service_account
    has: scopes = cloud-platform$
    lacks: email = ^(?!.*-compute@developer\.)
    must_match:
      - |
        resource "google_compute_instance" "main" {
          service_account {
            scopes = ["cloud-platform"]
          }
        }
    must_not_match:
      - |
        resource "google_compute_instance" "main" {
          service_account {
            email = google_service_account.app.email
            scopes = ["cloud-platform"]
          }
        }

  - id: terraform.gcp-serial-console
    title: Serial console turned on
    cwe: 284
    severity: medium
    message: It can be reached from any address, whatever the firewall says.
    fix: Remove serial-port-enable.
    setting: resource.google_compute_*.*.metadata.serial-port-enable = ^(?i:true|1)$
    must_match:
      - |
        resource "google_compute_instance" "main" {
          metadata = {
            serial-port-enable = true
          }
        }
    must_not_match:
      - |
        resource "google_compute_instance" "main" {
          metadata = {
            serial-port-enable = false
          }
        }

  - id: terraform.gcp-plaintext-allowed
    title: Connections without TLS accepted
    cwe: 319
    severity: medium
    message: Data and credentials can cross the network unencrypted.
    fix: Require TLS.
    setting:
      - resource.google_sql_database_instance.**.ssl_mode = ^ALLOW_UNENCRYPTED_AND_ENCRYPTED$
      - resource.google_redis_instance.*.transit_encryption_mode = ^DISABLED$
    must_match:
      - |
        resource "google_redis_instance" "main" {
          transit_encryption_mode = "DISABLED"
        }
    must_not_match:
      - |
        resource "google_redis_instance" "main" {
          transit_encryption_mode = "SERVER_AUTHENTICATION"
        }

  - id: terraform.gcp-cache-without-login
    title: Redis without authentication
    cwe: 306
    severity: low
    message: AUTH is off by default, so every machine on the network can read and write it.
    fix: Set auth_enabled to true.
    setting: resource.google_redis_instance.*
    lacks: auth_enabled = ^(?!false$)
    must_match:
      - |
        resource "google_redis_instance" "main" {
          auth_enabled = false
        }
    must_not_match:
      - |
        resource "google_redis_instance" "main" {
          auth_enabled = true
        }

  - id: terraform.gcp-cluster-weak-access
    title: Cluster with an old way in
    cwe: 287
    severity: medium
    message: A client certificate cannot be revoked, and the read-only port of a node needs no login.
    fix: Turn the option off.
    setting:
      - resource.google_container_cluster.**.issue_client_certificate = ^true$
      - resource.google_container_*.**.insecure_kubelet_readonly_port_enabled = ^TRUE$
    must_match:
      - |
        resource "google_container_cluster" "main" {
          node_config {
            kubelet_config {
              insecure_kubelet_readonly_port_enabled = "TRUE"
            }
          }
        }
    must_not_match:
      - |
        resource "google_container_cluster" "main" {
          node_config {
            kubelet_config {
              insecure_kubelet_readonly_port_enabled = "FALSE"
            }
          }
        }

  - id: terraform.gcp-cluster-logs-off
    title: Cluster without logs
    cwe: 778
    severity: low
    message: Nothing records what happens in it.
    fix: Remove logging_service.
    setting: resource.google_container_cluster.*.logging_service = ^none$
    must_match:
      - |
        resource "google_container_cluster" "main" {
          logging_service = "none"
        }
    must_not_match:
      - |
        resource "google_container_cluster" "main" {
          logging_service = "logging.googleapis.com/kubernetes"
        }
