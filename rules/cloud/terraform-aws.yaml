# Exposures on AWS, besides those in terraform.yaml.
version: 1
defaults:
  files: ["**/*.tf"]
rules:
  - id: terraform.policy-allows-whole-service
    title: Policy that allows every action of a service
    cwe: 269
    severity: medium
    message: Whoever holds it can read, change and delete all that the service keeps in the account.
    fix: List the actions and resources.
    setting:
      - data.aws_iam_policy_document.*.statement
      - resource.aws_iam_*policy.*.policy.Statement
      - resource.aws_iam_role.*.inline_policy.policy.Statement
    has:
      - actions|Action = ^(?i:s3|ec2|rds|dynamodb|lambda|kms|secretsmanager|ssm|eks|ecs|sqs|sns):\*$
      - resources|Resource = ^\*$
    lacks:
      - effect|Effect = Deny
      - condition|Condition
    must_match:
      - |
        resource "aws_iam_policy" "main" {
          policy = jsonencode({ Statement = [{ Action = "s3:*", Resource = "*" }] })
        }
    must_not_match:
      - |
        resource "aws_iam_policy" "main" {
          policy = jsonencode({ Statement = [{ Action = "s3:ListAllMyBuckets", Resource = "*" }] })
        }

  - id: terraform.policy-allows-escalation
    title: Policy whose holder can grant itself more
    cwe: 269
    severity: high
    message: With these actions on every resource, its holder can take on or write a policy that allows everything.
    fix: Name the roles and users that it may manage.
    setting:
      - data.aws_iam_policy_document.*.statement
      - resource.aws_iam_*policy.*.policy.Statement
      - resource.aws_iam_role.*.inline_policy.policy.Statement
    has:
      - actions|Action = ^(?i:iam:(\*|(Attach|Put)(User|Role|Group)Policy|CreatePolicyVersion|UpdateAssumeRolePolicy))$
      - resources|Resource = ^\*$
    lacks:
      - effect|Effect = Deny
      - condition|Condition
    must_match:
      - |
        resource "aws_iam_policy" "main" {
          policy = jsonencode({ Statement = [{ Action = "iam:AttachRolePolicy", Resource = "*" }] })
        }
    must_not_match:
      - |
        resource "aws_iam_policy" "main" {
          policy = jsonencode({ Statement = [{ Action = "iam:ListRoles", Resource = "*" }] })
        }

  - id: terraform.administrator-policy-attached
    title: Administrator policy attached
    cwe: 250
    severity: medium
    precision: medium
    message: Whoever holds it controls the whole account.
    fix: Attach a policy for what the role or user does.
    setting:
      - resource.aws_iam_*policy_attachment.*.policy_arn = :aws:policy/AdministratorAccess$
      - resource.aws_iam_role.*.managed_policy_arns = :aws:policy/AdministratorAccess$
    must_match:
      - |
        resource "aws_iam_role_policy_attachment" "main" {
          policy_arn = "arn:aws:iam::aws:policy/AdministratorAccess"
        }
    must_not_match:
      - |
        resource "aws_iam_role_policy_attachment" "main" {
          policy_arn = "arn:aws:iam::aws:policy/AmazonS3ReadOnlyAccess"
        }

  - id: terraform.all-protocols-open
    title: Every port open to the internet
    cwe: 923
    severity: high
    message: Anyone can reach every service on these machines.
    fix: Permit only the ports that are meant to be public.
    setting: resource.aws_vpc_security_group_ingress_rule.*
    has:
      - ip_protocol = ^-1$
      - cidr_ipv4|cidr_ipv6 = ^(0\.0\.0\.0|::)/0$
    must_match:
      - |
        resource "aws_vpc_security_group_ingress_rule" "main" {
          ip_protocol = "-1"
          cidr_ipv4 = "0.0.0.0/0"
        }
    must_not_match:
      - |
        resource "aws_vpc_security_group_ingress_rule" "main" {
          ip_protocol = "-1"
          cidr_ipv4 = "10.0.0.0/8"
        }

  - id: terraform.bucket-granted-to-everyone
    title: Bucket granted to everyone
    cwe: 284
    severity: high
    message: These groups are every visitor, and every AWS account.
    fix: Remove the grant.
    setting: resource.aws_s3_bucket|aws_s3_bucket_acl.**.uri = /groups/global/(All|Authenticated)Users$
    must_match:
      - |
        resource "aws_s3_bucket" "main" {
          grant {
            uri = "http://acs.amazonaws.com/groups/global/AllUsers"
          }
        }
    must_not_match:
      - |
        resource "aws_s3_bucket" "main" {
          grant {
            uri = "http://acs.amazonaws.com/groups/s3/LogDelivery"
          }
        }

  - id: terraform.public-sharing-allowed
    title: Block on public images or snapshots lifted
    cwe: 284
    severity: medium
    message: One wrong permission then publishes a disk with its data.
    fix: Set the state to block sharing.
    setting: resource.aws_ec2_image_block_public_access|aws_ebs_snapshot_block_public_access.*.state = ^unblocked$
    must_match:
      - |
        resource "aws_ebs_snapshot_block_public_access" "main" {
          state = "unblocked"
        }
    must_not_match:
      - |
        resource "aws_ebs_snapshot_block_public_access" "main" {
          state = "block-all-sharing"
        }

  - id: terraform.function-for-anyone
    title: Function that any account may invoke
    cwe: 285
    severity: high
    message: Every AWS account can run it, at your cost and with its role.
    fix: Name the principal, or set principal_org_id.
    setting: resource.aws_lambda_permission.*
    has: principal = ^\*$
    lacks: principal_org_id|source_arn|source_account|function_url_auth_type|invoked_via_function_url
    must_match:
      - |
        resource "aws_lambda_permission" "main" {
          principal = "*"
        }
    must_not_match:
      - |
        resource "aws_lambda_permission" "main" {
          principal = "123456789012"
        }

  - id: terraform.api-without-login
    title: API method without authentication
    cwe: 306
    severity: low
    precision: medium
    message: Anyone who finds the address can call it, unless the code behind it checks.
    fix: Use an authorizer, or AWS_IAM.
    setting: resource.aws_api_gateway_method.*
    has: authorization = ^NONE$
    lacks:
      - api_key_required = ^true$
      - http_method = ^OPTIONS$
    must_match:
      - |
        resource "aws_api_gateway_method" "main" {
          http_method = "POST"
          authorization = "NONE"
        }
    must_not_match:
      - |
        resource "aws_api_gateway_method" "main" {
          http_method = "POST"
          authorization = "AWS_IAM"
        }

  - id: terraform.guest-identities
    title: AWS credentials for visitors who have not logged in
    cwe: 306
    severity: medium
    precision: medium
    message: Anyone who knows the id of the pool gets the rights of its guest role.
    fix: Set allow_unauthenticated_identities to false.
    setting: resource.aws_cognito_identity_pool.*.allow_unauthenticated_identities = ^true$
    must_match:
      - |
        resource "aws_cognito_identity_pool" "main" {
          allow_unauthenticated_identities = true
        }
    must_not_match:
      - |
        resource "aws_cognito_identity_pool" "main" {
          allow_unauthenticated_identities = false
        }

  - id: terraform.broker-without-login
    title: Kafka cluster without authentication
    cwe: 306
    severity: high
    message: Whoever reaches it can read and write every topic.
    fix: Use IAM, SCRAM or TLS authentication.
    setting: resource.aws_msk_cluster.*.client_authentication.unauthenticated = ^true$
    must_match:
      - |
        resource "aws_msk_cluster" "main" {
          client_authentication {
            unauthenticated = true
          }
        }
    must_not_match:
      - |
        resource "aws_msk_cluster" "main" {
          client_authentication {
            unauthenticated = false
          }
        }

  - id: terraform.cluster-api-public-by-default
    title: Kubernetes API public by default
    cwe: 923
    severity: low
    message: Unless told otherwise, EKS accepts every address, so a leaked token works from anywhere.
    fix: Set public_access_cidrs, or set endpoint_public_access to false.
    setting: resource.aws_eks_cluster.*.vpc_config
    lacks:
      - public_access_cidrs
      - endpoint_public_access = ^(?!true$)
    must_match:
      - |
        resource "aws_eks_cluster" "main" {
          vpc_config {
            endpoint_public_access = true
          }
        }
    must_not_match:
      - |
        resource "aws_eks_cluster" "main" {
          vpc_config {
            endpoint_public_access = false
          }
        }

  - id: terraform.volume-unencrypted-by-default
    title: Volume without encryption
    cwe: 311
    severity: low
    precision: medium
    message: Unless the account encrypts by default, the volume and its snapshots can be read without a key.
    fix: Set encrypted to true.
    setting: resource.aws_ebs_volume|aws_efs_file_system.*
    lacks: encrypted|snapshot_id
    must_match:
      - |
        resource "aws_ebs_volume" "main" {
          size = 40
        }
    must_not_match:
      - |
        resource "aws_ebs_volume" "main" {
          encrypted = true
        }

  - id: terraform.storage-encryption-off
    title: Encryption at rest turned off
    cwe: 311
    severity: medium
    message: The data can be read from its disks and backups without a key.
    fix: Turn the option on.
    setting:
      - resource.aws_redshift_cluster.*.encrypted = ^false$
      - resource.aws_elasticache_replication_group.*.at_rest_encryption_enabled = ^false$
      - resource.aws_opensearch_domain|aws_elasticsearch_domain.*.encrypt_at_rest.enabled = ^false$
      - resource.aws_ebs_encryption_by_default.*.enabled = ^false$
      - resource.aws_kinesis_stream.*.encryption_type = ^NONE$
      - resource.aws_codebuild_project.*.artifacts.encryption_disabled = ^true$
      - resource.aws_workspaces_workspace.*.*_volume_encryption_enabled = ^false$
    must_match:
      - |
        resource "aws_redshift_cluster" "main" {
          encrypted = false
        }
    must_not_match:
      - |
        resource "aws_redshift_cluster" "main" {
          encrypted = true
        }

  - id: terraform.aws-plaintext-allowed
    title: Connections without TLS accepted
    cwe: 319
    severity: medium
    message: Data and credentials can cross the network unencrypted.
    fix: Require TLS.
    setting:
      - resource.aws_cloudfront_distribution.*.*cache_behavior.viewer_protocol_policy = ^allow-all$
      - resource.aws_msk_cluster.*.encryption_info.encryption_in_transit.client_broker = PLAINTEXT$
      - resource.aws_opensearch_domain|aws_elasticsearch_domain.*.node_to_node_encryption.enabled = ^false$
      - resource.aws_memorydb_cluster.*.tls_enabled = ^false$
      - resource.aws_elb.*.listener.lb_protocol = ^(?i:http)$
    must_match:
      - |
        resource "aws_cloudfront_distribution" "main" {
          default_cache_behavior {
            viewer_protocol_policy = "allow-all"
          }
        }
    must_not_match:
      - |
        resource "aws_cloudfront_distribution" "main" {
          default_cache_behavior {
            viewer_protocol_policy = "redirect-to-https"
          }
        }

  - id: terraform.mutable-image-tags
    title: Image tags that can be overwritten
    cwe: 494
    severity: low
    message: Whoever may push can replace an image that is already deployed.
    fix: Set image_tag_mutability to "IMMUTABLE".
    setting: resource.aws_ecr_repository.*.image_tag_mutability = ^MUTABLE$
    must_match:
      - |
        resource "aws_ecr_repository" "main" {
          image_tag_mutability = "MUTABLE"
        }
    must_not_match:
      - |
        resource "aws_ecr_repository" "main" {
          image_tag_mutability = "IMMUTABLE"
        }

  - id: terraform.threat-detection-off
    title: Threat detection turned off
    cwe: 778
    severity: low
    message: Nothing watches the account for signs of an intruder.
    fix: Turn it on.
    setting:
      - resource.aws_guardduty_detector.*.enable = ^false$
      - resource.azurerm_security_center_subscription_pricing.*.tier = ^Free$
    must_match:
      - |
        resource "aws_guardduty_detector" "main" {
          enable = false
        }
    must_not_match:
      - |
        resource "aws_guardduty_detector" "main" {
          enable = true
        }
