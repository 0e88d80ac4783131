# Services that keep no record of who used them, so that an attack can be neither noticed nor traced.
version: 1
defaults:
  files: ["**/*.tf"]
  cwe: 778
  severity: low
  precision: medium
rules:
  - id: terraform.cluster-without-audit-log
    title: Kubernetes cluster without an audit log
    message: EKS sends no log of the calls to its API unless it is told to.
    fix: Add "audit" and "authenticator" to enabled_cluster_log_types.
    setting: resource.aws_eks_cluster.*
    lacks: enabled_cluster_log_types
    must_match:
      - |
        resource "aws_eks_cluster" "main" {
          name = "main"
        }
    must_not_match:
      - |
        resource "aws_eks_cluster" "main" {
          enabled_cluster_log_types = ["audit", "authenticator"]
        }

  - id: terraform.balancer-without-access-log
    title: Public load balancer without an access log
    message: Requests from the internet leave no record at the balancer.
    fix: Add an access_logs block that names a bucket.
    setting: resource.aws_elb|aws_lb|aws_alb.*
    lacks:
      - access_logs
      - internal = ^(?!false$)
      - load_balancer_type = ^(?!application$)
    must_match:
      - |
        resource "aws_lb" "main" {
          name = "shop"
        }
    must_not_match:
      - |
        resource "aws_lb" "main" {
          internal = true
        }

  - id: terraform.database-logs-not-exported
    title: Database whose logs are not exported
    message: No log of the database reaches CloudWatch, where it could be kept and raise alarms.
    fix: List the logs to export, such as "audit".
    setting:
      - resource.aws_db_instance|aws_rds_cluster|aws_neptune_cluster.*
      - resource.aws_opensearch_domain|aws_elasticsearch_domain.*
    lacks: enabled_cloudwatch_logs_exports|enable_cloudwatch_logs_exports|log_publishing_options
    must_match:
      - |
        resource "aws_neptune_cluster" "main" {
          engine = "neptune"
        }
    must_not_match:
      - |
        resource "aws_neptune_cluster" "main" {
          enable_cloudwatch_logs_exports = ["audit"]
        }

  - id: terraform.activity-log-off
    title: Log of activity turned off or incomplete
    message: What is done here leaves no record, or only a part of it does.
    fix: Turn the log on, for every kind of event.
    setting:
      - resource.azurerm_network_watcher_flow_log|azurerm_mssql_*_extended_auditing_policy.*.enabled = ^false$
      - resource.alicloud_actiontrail_trail.*.status = ^Disable$
      - resource.alicloud_actiontrail_trail.*.event_rw = ^Read$
    must_match:
      - |
        resource "azurerm_network_watcher_flow_log" "main" {
          enabled = false
        }
    must_not_match:
      - |
        resource "azurerm_network_watcher_flow_log" "main" {
          enabled = true
        }
