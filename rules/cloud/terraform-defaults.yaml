# Protections that are off unless a resource asks for them. Each may be made up for elsewhere, so the findings are low.
version: 1
defaults:
  files: ["**/*.tf"]
  severity: low
  precision: medium
rules:
  # Only symmetric keys can be rotated automatically.
  - id: terraform.key-not-rotated-by-default
    title: Key that is never rotated
    cwe: 324
    message: KMS keeps using the same key material unless it is told to rotate it.
    fix: Set enable_key_rotation to true.
    setting: resource.aws_kms_key.*
    lacks:
      - enable_key_rotation
      - customer_master_key_spec = ^(?!SYMMETRIC_DEFAULT$)
    must_match:
      - |
        resource "aws_kms_key" "main" {
          description = "orders"
        }
    must_not_match:
      - |
        resource "aws_kms_key" "main" {
          customer_master_key_spec = "RSA_4096"
        }

  - id: terraform.search-unencrypted-by-default
    title: Search domain without encryption at rest
    cwe: 311
    message: Its indexes and snapshots are stored without a key.
    fix: Add an encrypt_at_rest block with enabled set to true.
    setting: resource.aws_opensearch_domain|aws_elasticsearch_domain.*
    lacks: encrypt_at_rest
    must_match:
      - |
        resource "aws_opensearch_domain" "main" {
          domain_name = "logs"
        }
    must_not_match:
      - |
        resource "aws_opensearch_domain" "main" {
          encrypt_at_rest {
            enabled = true
          }
        }

  - id: terraform.search-public-by-default
    title: Search domain with a public endpoint
    cwe: 668
    message: Outside a VPC, only its access policy stands between it and the internet.
    fix: Add a vpc_options block.
    setting: resource.aws_opensearch_domain|aws_elasticsearch_domain.*
    lacks: vpc_options
    must_match:
      - |
        resource "aws_opensearch_domain" "main" {
          domain_name = "logs"
        }
    must_not_match:
      - |
        resource "aws_opensearch_domain" "main" {
          vpc_options {
            subnet_ids = var.subnets
          }
        }

  - id: terraform.azure-cluster-api-public-by-default
    title: Kubernetes API public by default
    cwe: 923
    message: Unless told otherwise, AKS accepts every address, so a leaked token works from anywhere.
    fix: Set authorized_ip_ranges under api_server_access_profile, or make the cluster private.
    setting: resource.azurerm_kubernetes_cluster.*
    lacks:
      - private_cluster_enabled = ^(?!false$)
      - api_server_access_profile|api_server_authorized_ip_ranges
    must_match:
      - |
        resource "azurerm_kubernetes_cluster" "main" {
          dns_prefix = "shop"
        }
    must_not_match:
      - |
        resource "azurerm_kubernetes_cluster" "main" {
          private_cluster_enabled = true
        }

  - id: terraform.azure-store-public-by-default
    title: Vault or storage account that any address can reach
    cwe: 668
    message: It has no network rules, so a leaked key or token works from anywhere.
    fix: Add network rules that deny by default, or set public_network_access_enabled to false.
    setting: resource.azurerm_key_vault|azurerm_storage_account.*
    lacks:
      - network_acls|network_rules
      - public_network_access_enabled = ^(?!true$)
      - /resource.azurerm_storage_account_network_rules
    must_match:
      - |
        resource "azurerm_key_vault" "main" {
          sku_name = "standard"
        }
    must_not_match:
      - |
        resource "azurerm_key_vault" "main" {
          public_network_access_enabled = false
        }
