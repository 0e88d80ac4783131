version: 1
defaults:
  files: ["**/*.tf"]
rules:
  - id: terraform.public-bucket
    title: Bucket open to the public
    cwe: 284
    severity: high
    message: Anyone can list and read it, or write to it.
    fix: Make it private, and serve public files through a CDN.
    setting: resource.aws_s3_bucket|aws_s3_bucket_acl|aws_s3_*object.*.acl = ^(public-read|authenticated-read)
    must_match:
      - |
        resource "aws_s3_bucket_acl" "logs" {
          acl = "public-read"
        }
    must_not_match:
      - |
        resource "aws_s3_bucket_acl" "logs" {
          acl = "private"
        }

  - id: terraform.public-access-block-off
    title: Public access block turned off
    cwe: 284
    severity: medium
    message: One wrong policy or ACL then publishes the bucket.
    fix: Set all four options to true.
    setting: resource.aws_s3_bucket_public_access_block|aws_s3_account_public_access_block.*
    has: block_public_*|ignore_public_acls|restrict_public_buckets = ^false$
    must_match:
      - |
        resource "aws_s3_bucket_public_access_block" "logs" {
          block_public_policy = false
        }
    must_not_match:
      - |
        resource "aws_s3_bucket_public_access_block" "logs" {
          block_public_policy = true
        }

  - id: terraform.admin-port-open
    title: Administrative or database port open to the internet
    cwe: 923
    severity: high
    message: Anyone can try passwords and exploits against it.
    fix: Permit known ranges, or use a bastion or VPN.
    setting:
      - resource.aws_security_group|aws_default_security_group.*.ingress
      - resource.aws_security_group_rule|aws_vpc_security_group_ingress_rule.*
    has:
      - cidr_blocks|ipv6_cidr_blocks|cidr_ipv4|cidr_ipv6 = ^(0\.0\.0\.0|::)/0$
      - port_range includes 0 22 23 3389 3306 5432 1433 6379 27017 9200 2375
    lacks:
      - type = egress
      - protocol|ip_protocol = icmp
    must_match:
      - |
        resource "aws_security_group" "web" {
          ingress {
            from_port = 22
            cidr_blocks = ["0.0.0.0/0"]
          }
        }
    must_not_match:
      - |
        resource "aws_security_group" "web" {
          ingress {
            from_port = 443
            cidr_blocks = ["0.0.0.0/0"]
          }
        }

  - id: terraform.public-database
    title: Database with a public address
    cwe: 668
    severity: high
    message: Only its security group and password stand between it and the internet.
    fix: Set publicly_accessible to false.
    setting:
      - resource.aws_db_instance|aws_*_cluster_instance|aws_mq_broker.*.publicly_accessible = ^true$
      - resource.aws_redshift*|aws_dms_replication_instance.*.publicly_accessible = ^true$
    must_match:
      - |
        resource "aws_db_instance" "main" {
          publicly_accessible = true
        }
    must_not_match:
      - |
        resource "aws_db_instance" "main" {
          publicly_accessible = false
        }

  - id: terraform.database-unencrypted
    title: Database stored unencrypted
    cwe: 311
    severity: medium
    message: Its disks and snapshots can be read without a key.
    fix: Set storage_encrypted to true.
    setting: resource.aws_db_instance|aws_rds_cluster|aws_docdb_cluster|aws_neptune_cluster.*
    lacks:
      - storage_encrypted = ^(?!false)
      - replicate_source_db|snapshot_identifier
    must_match:
      - |
        resource "aws_db_instance" "main" {
          engine = "postgres"
        }
    must_not_match:
      - |
        resource "aws_db_instance" "main" {
          storage_encrypted = var.encrypt
        }

  - id: terraform.disk-unencrypted
    title: Disk encryption turned off
    cwe: 311
    severity: medium
    message: The disk and its snapshots can be read without a key.
    fix: Set encrypted to true.
    setting: resource.aws_ebs_volume|aws_efs_file_system|aws_instance|aws_launch_template.**.encrypted = ^false$
    must_match:
      - |
        resource "aws_instance" "app" {
          root_block_device {
            encrypted = false
          }
        }
    must_not_match:
      - |
        resource "aws_ebs_volume" "data" {
          encrypted = true
        }

  - id: terraform.policy-allows-everything
    title: Policy that allows every action
    cwe: 269
    severity: high
    message: Whoever holds it controls the whole account.
    fix: List the actions and resources.
    setting:
      - data.aws_iam_policy_document.*.statement
      - resource.aws_iam_*policy.*.policy.Statement
      - resource.aws_iam_role.*.inline_policy.policy.Statement
    has:
      - actions|Action = ^\*(:\*)?$
      - resources|Resource = ^\*$
    lacks: effect|Effect = Deny
    must_match:
      - |
        resource "aws_iam_policy" "ci" {
          policy = jsonencode({ Statement = [{ Effect = "Allow", Action = "*", Resource = "*" }] })
        }
    must_not_match:
      - |
        data "aws_iam_policy_document" "ci" {
          statement {
            actions = ["s3:GetObject"]
            resources = ["*"]
          }
        }

  - id: terraform.policy-for-anyone
    title: Policy whose principal is anyone
    cwe: 285
    severity: high
    message: Every AWS account, or every visitor, is granted this.
    fix: Name the principals, or add a condition.
    setting:
      - resource.*.*.policy|assume_role_policy|access_policies.Statement
      - data.aws_iam_policy_document.*.statement
    has: '**.Principal|AWS|identifiers = ^\*$'
    lacks:
      - effect|Effect = Deny
      - condition|Condition
    must_match:
      - |
        resource "aws_iam_role" "ci" {
          assume_role_policy = jsonencode({ Statement = [{ Effect = "Allow", Principal = { AWS = "*" } }] })
        }
    must_not_match:
      - |
        resource "aws_iam_role" "ci" {
          assume_role_policy = jsonencode({ Statement = [{ Effect = "Allow", Principal = { Service = "ec2.amazonaws.com" } }] })
        }

  - id: terraform.role-for-any-repository
    title: Role that any GitHub repository can assume
    cwe: 863
    severity: critical
    message: Without a condition on the token's subject, a stranger's workflow gets these credentials.
    fix: Require token.actions.githubusercontent.com:sub to name your repository.
    setting:
      - data.aws_iam_policy_document.*.statement
      - resource.aws_iam_role.*.assume_role_policy.Statement
    has: "**.identifiers|Federated = (?i)github"
    lacks: "** = :sub$|^repo:"
    must_match:
      - |
        data "aws_iam_policy_document" "ci" {
          statement {
            principals {
              identifiers = [aws_iam_openid_connect_provider.github.arn]
            }
          }
        }
    must_not_match:
      - |
        data "aws_iam_policy_document" "ci" {
          statement {
            principals {
              identifiers = [aws_iam_openid_connect_provider.github.arn]
            }
            condition {
              values = ["repo:acme/shop:ref:refs/heads/main"]
            }
          }
        }

  - id: terraform.metadata-without-token
    title: Instance metadata without a session token
    cwe: 918
    severity: medium
    message: One forged request from the application is enough to read the instance's credentials.
    fix: Set http_tokens to "required".
    setting: resource.*.*.metadata_options.http_tokens = ^optional$
    must_match:
      - |
        resource "aws_instance" "app" {
          metadata_options {
            http_tokens = "optional"
          }
        }
    must_not_match:
      - |
        resource "aws_instance" "app" {
          metadata_options {
            http_tokens = "required"
          }
        }

  - id: terraform.plain-http-listener
    title: Load balancer serves plain HTTP
    cwe: 319
    severity: medium
    message: Requests and cookies can be read on the way.
    fix: Redirect to an HTTPS listener.
    setting: resource.aws_lb_listener|aws_alb_listener.*
    has:
      - protocol = ^HTTP$
      - default_action.type = ^forward$
    must_match:
      - |
        resource "aws_lb_listener" "web" {
          protocol = "HTTP"
          default_action {
            type = "forward"
          }
        }
    must_not_match:
      - |
        resource "aws_lb_listener" "web" {
          protocol = "HTTP"
          default_action {
            type = "redirect"
          }
        }

  - id: terraform.old-tls
    title: Old TLS versions accepted
    cwe: 757
    severity: medium
    message: A client can be pushed down to a version with known attacks.
    fix: Require TLS 1.2 or later.
    setting:
      - resource.**.min*_tls_version|ssl_minimal_tls_version_enforced = ^(TLS_?1_[01]|1\.[01]|Tls(11)?)$
      - resource.**.min*_protocol_version = ^(SSLv3|TLSv1(_2016|\.1_2016|_[01])?)$
      - resource.**.ssl_policy = ^ELBSecurityPolicy-(2016-08|TLS-1-[01]-.*)$
      - resource.**.security_policy|tls_security_policy = ^(TLS_1_0|Policy-Min-TLS-1-0-.*)$
    must_match:
      - |
        resource "azurerm_storage_account" "files" {
          min_tls_version = "TLS1_0"
        }
    must_not_match:
      - |
        resource "azurerm_storage_account" "files" {
          min_tls_version = "TLS1_2"
        }

  - id: terraform.audit-log-off
    title: Audit trail turned off
    cwe: 778
    severity: medium
    message: Nothing records who did what in the account.
    fix: Set enable_logging to true.
    setting: resource.aws_cloudtrail.*.enable_logging = ^false$
    must_match:
      - |
        resource "aws_cloudtrail" "main" {
          enable_logging = false
        }
    must_not_match:
      - |
        resource "aws_cloudtrail" "main" {
          enable_logging = true
        }

  - id: terraform.audit-log-unsigned
    title: Audit trail without integrity checks
    cwe: 353
    severity: low
    message: An intruder can edit the log files unnoticed.
    fix: Set enable_log_file_validation to true.
    setting: resource.aws_cloudtrail.*
    lacks: enable_log_file_validation = ^(?!false)
    must_match:
      - |
        resource "aws_cloudtrail" "main" {
          name = "main"
        }
    must_not_match:
      - |
        resource "aws_cloudtrail" "main" {
          enable_log_file_validation = true
        }

  - id: terraform.key-never-rotated
    title: Key rotation turned off
    cwe: 324
    severity: low
    message: One key protects all data for ever.
    fix: Set enable_key_rotation to true.
    setting: resource.aws_kms_key.*.enable_key_rotation = ^false$
    must_match:
      - |
        resource "aws_kms_key" "data" {
          enable_key_rotation = false
        }
    must_not_match:
      - |
        resource "aws_kms_key" "data" {
          enable_key_rotation = true
        }

  - id: terraform.function-without-login
    title: Function URL without authentication
    cwe: 306
    severity: medium
    precision: medium
    message: Anyone who finds the address can run it.
    fix: Use AWS_IAM.
    setting: resource.aws_lambda_function_url.*.authorization_type = ^NONE$
    must_match:
      - |
        resource "aws_lambda_function_url" "jobs" {
          authorization_type = "NONE"
        }
    must_not_match:
      - |
        resource "aws_lambda_function_url" "jobs" {
          authorization_type = "AWS_IAM"
        }

  - id: terraform.function-for-any-source
    title: Service may invoke a function for any account
    cwe: 441
    severity: medium
    message: A stranger's bucket or topic can trigger it.
    fix: Set source_arn or source_account.
    setting: resource.aws_lambda_permission.*
    has: principal = \.amazonaws\.com$
    lacks: source_arn|source_account
    must_match:
      - |
        resource "aws_lambda_permission" "upload" {
          principal = "s3.amazonaws.com"
        }
    must_not_match:
      - |
        resource "aws_lambda_permission" "upload" {
          principal = "s3.amazonaws.com"
          source_arn = aws_s3_bucket.uploads.arn
        }

  - id: terraform.public-snapshot
    title: Snapshot shared with everyone
    cwe: 530
    severity: critical
    message: Any AWS account can restore it and read the data.
    fix: Share it with named accounts.
    setting: resource.aws_db_snapshot|aws_db_cluster_snapshot|aws_ami_launch_permission.*.shared_accounts|group = ^all$
    must_match:
      - |
        resource "aws_db_snapshot" "nightly" {
          shared_accounts = ["all"]
        }
    must_not_match:
      - |
        resource "aws_db_snapshot" "nightly" {
          shared_accounts = ["123456789012"]
        }

  - id: terraform.cluster-api-open
    title: Kubernetes API open to the internet
    cwe: 923
    severity: medium
    message: A leaked token works from anywhere.
    fix: List your own ranges.
    setting:
      - resource.aws_eks_cluster.*.vpc_config.public_access_cidrs = ^0\.0\.0\.0/0$
      - resource.google_container_cluster.*.master_authorized_networks_config.cidr_blocks.cidr_block = ^0\.0\.0\.0/0$
      - resource.azurerm_kubernetes_cluster.**.*authorized_ip_ranges = ^0\.0\.0\.0/0$
    must_match:
      - |
        resource "aws_eks_cluster" "main" {
          vpc_config {
            public_access_cidrs = ["0.0.0.0/0"]
          }
        }
    must_not_match:
      - |
        resource "aws_eks_cluster" "main" {
          vpc_config {
            public_access_cidrs = ["203.0.113.0/24"]
          }
        }

  - id: terraform.short-passwords
    title: Short passwords accepted
    cwe: 521
    severity: low
    message: They can be guessed.
    fix: Require at least 12 characters.
    setting: resource.**.minimum_password_length|minimum_length = ^[1-7]$
    must_match:
      - |
        resource "aws_iam_account_password_policy" "main" {
          minimum_password_length = 6
        }
    must_not_match:
      - |
        resource "aws_iam_account_password_policy" "main" {
          minimum_password_length = 14
        }

  - id: terraform.no-second-factor
    title: User pool without a second factor
    cwe: 308
    severity: low
    precision: medium
    message: A guessed or reused password is enough to log in.
    fix: Set mfa_configuration to "ON" or "OPTIONAL".
    setting: resource.aws_cognito_user_pool.*.mfa_configuration = ^OFF$
    must_match:
      - |
        resource "aws_cognito_user_pool" "staff" {
          mfa_configuration = "OFF"
        }
    must_not_match:
      - |
        resource "aws_cognito_user_pool" "staff" {
          mfa_configuration = "ON"
        }

  - id: terraform.secret-in-plain-parameter
    title: Secret stored as a plain parameter
    cwe: 312
    severity: medium
    message: It is readable without any right to a key.
    fix: Use the type SecureString.
    setting: resource.aws_ssm_parameter.*
    has:
      - type = ^String$
      - name = (?i)(password|secret|token|api_?key)$
    must_match:
      - |
        resource "aws_ssm_parameter" "db" {
          name = "/shop/db_password"
          type = "String"
        }
    must_not_match:
      - |
        resource "aws_ssm_parameter" "db" {
          name = "/shop/db_password"
          type = "SecureString"
        }

  - id: terraform.gcp-public-member
    title: Google Cloud data granted to everyone
    cwe: 284
    severity: high
    message: allAuthenticatedUsers, too, means anyone with a Google account.
    fix: Name the members.
    setting: resource.google_storage_*|google_bigquery_*|google_kms_*|google_project_iam_*|google_secret_*.*.member|members = ^all(Authenticated)?Users$
    must_match:
      - |
        resource "google_storage_bucket_iam_member" "read" {
          member = "allUsers"
        }
    must_not_match:
      - |
        resource "google_storage_bucket_iam_member" "read" {
          member = "group:staff@example.com"
        }

  - id: terraform.gcp-basic-role
    title: Service account with a basic role
    cwe: 266
    severity: medium
    message: Owner and editor can change nearly everything in the project.
    fix: Grant predefined roles for what it does.
    setting: resource.google_project_iam_member|google_project_iam_binding.*
    has:
      - role = ^roles/(owner|editor)$
      - "member|members = ^serviceAccount:"
    must_match:
      - |
        resource "google_project_iam_member" "ci" {
          role = "roles/editor"
          member = "serviceAccount:${google_service_account.ci.email}"
        }
    must_not_match:
      - |
        resource "google_project_iam_member" "ci" {
          role = "roles/run.developer"
          member = "serviceAccount:${google_service_account.ci.email}"
        }

  - id: terraform.gcp-admin-port-open
    title: Google Cloud firewall opens an administrative or database port to the internet
    cwe: 923
    severity: high
    message: Anyone can try passwords and exploits against it.
    fix: Use Identity-Aware Proxy's range.
    setting: resource.google_compute_firewall.*
    has:
      - source_ranges = ^(0\.0\.0\.0|::)/0$
      - allow.ports includes 22 23 3389 3306 5432 1433 6379 27017 9200 2375
    lacks:
      - disabled = ^true$
      - direction = EGRESS
    must_match:
      - |
        resource "google_compute_firewall" "ssh" {
          source_ranges = ["0.0.0.0/0"]
          allow {
            ports = ["22"]
          }
        }
    must_not_match:
      - |
        resource "google_compute_firewall" "web" {
          source_ranges = ["0.0.0.0/0"]
          allow {
            ports = ["443"]
          }
        }

  - id: terraform.sql-open-to-all
    title: Managed database accepts every address
    cwe: 668
    severity: high
    message: Only its password stands between it and the internet.
    fix: Use a private address, or list your own ranges.
    setting:
      - resource.google_sql_database_instance.**.authorized_networks.value = ^0\.0\.0\.0/0$
      - resource.azurerm_*firewall_rule.*.end_ip_address|end_ip = ^255\.255\.255\.255$
      - resource.azurerm_cosmosdb_account.*.ip_range_filter = ^0\.0\.0\.0/0$
    must_match:
      - |
        resource "azurerm_mssql_firewall_rule" "all" {
          end_ip_address = "255.255.255.255"
        }
    must_not_match:
      - |
        resource "azurerm_mssql_firewall_rule" "office" {
          end_ip_address = "203.0.113.9"
        }

  - id: terraform.cluster-without-rbac
    title: Cluster without role-based access
    cwe: 1220
    severity: high
    message: Every account in it has broad rights.
    fix: Use RBAC alone.
    setting:
      - resource.google_container_cluster.*.enable_legacy_abac = ^true$
      - resource.azurerm_kubernetes_cluster.*.role_based_access_control_enabled = ^false$
      - resource.azurerm_kubernetes_cluster.*.role_based_access_control.enabled = ^false$
    must_match:
      - |
        resource "google_container_cluster" "main" {
          enable_legacy_abac = true
        }
    must_not_match:
      - |
        resource "google_container_cluster" "main" {
          enable_legacy_abac = false
        }

  - id: terraform.azure-public-container
    title: Azure container open to the public
    cwe: 284
    severity: high
    message: Anyone can read its blobs.
    fix: Use "private".
    setting: resource.azurerm_storage_container.*.container_access_type = ^(blob|container)$
    must_match:
      - |
        resource "azurerm_storage_container" "backups" {
          container_access_type = "container"
        }
    must_not_match:
      - |
        resource "azurerm_storage_container" "backups" {
          container_access_type = "private"
        }

  - id: terraform.azure-admin-port-open
    title: Azure rule opens an administrative or database port to the internet
    cwe: 923
    severity: high
    message: Anyone can try passwords and exploits against it.
    fix: Use Bastion, or list your own ranges.
    setting:
      - resource.azurerm_network_security_rule.*
      - resource.azurerm_network_security_group.*.security_rule
    has:
      - access = ^Allow$
      - direction = ^Inbound$
      - source_address_prefix* = ^(\*|Internet|0\.0\.0\.0/0|::/0)$
      - destination_port_range* includes 22 23 3389 3306 5432 1433 6379 27017 9200 2375
    lacks: protocol = ^(Icmp|Esp|Ah)$
    must_match:
      - |
        resource "azurerm_network_security_rule" "rdp" {
          access = "Allow"
          direction = "Inbound"
          source_address_prefix = "*"
          destination_port_range = "3389"
        }
    must_not_match:
      - |
        resource "azurerm_network_security_rule" "rdp" {
          access = "Deny"
          direction = "Inbound"
          source_address_prefix = "*"
          destination_port_range = "3389"
        }

  - id: terraform.transit-encryption-off
    title: Encryption in transit turned off
    cwe: 319
    severity: medium
    message: Data and credentials cross the network unencrypted.
    fix: Turn the option on.
    setting: resource.**.https_only|https_traffic_only_enabled|enable_https_traffic_only|ssl_enforcement_enabled|transit_encryption_enabled|enforce_https|require_ssl = ^false$
    must_match:
      - |
        resource "aws_elasticache_replication_group" "cache" {
          transit_encryption_enabled = false
        }
    must_not_match:
      - |
        resource "aws_elasticache_replication_group" "cache" {
          transit_encryption_enabled = true
        }

  - id: terraform.module-unpinned
    title: Module taken from a branch
    cwe: 829
    severity: low
    message: Whatever is pushed there runs with your cloud credentials.
    fix: Add ?ref= with a commit.
    setting: module.*.source = ^(git::|github\.com/|git@)(?!.*ref=(?!(main|master)$))
    must_match:
      - |
        module "network" {
          source = "git::https://example.com/network.git"
        }
    must_not_match:
      - |
        module "network" {
          source = "git::https://example.com/network.git?ref=51d462976d"
        }
