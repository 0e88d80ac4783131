# Data and keys that cannot be brought back after an attacker, or a mistake, destroys them.
version: 1
defaults:
  files: ["**/*.tf"]
  cwe: 693
  severity: low
  precision: medium
rules:
  - id: terraform.backups-off
    title: Database with backups turned off
    message: Data that is deleted or held to ransom cannot be restored.
    fix: Turn automatic backups on, and keep them for at least a week.
    setting:
      - resource.aws_db_instance.*.backup_retention_period = ^0$
      - resource.google_sql_database_instance.*.settings.backup_configuration.enabled = ^false$
    must_match:
      - |
        resource "aws_db_instance" "main" {
          backup_retention_period = 0
        }
    must_not_match:
      - |
        resource "aws_db_instance" "main" {
          backup_retention_period = 7
        }

  - id: terraform.backups-off-by-default
    title: Database without backups
    message: Unless told otherwise, Terraform creates this database without automatic backups.
    fix: Set backup_retention_period.
    setting: resource.aws_db_instance.*
    lacks: backup_retention_period|replicate_source_db
    must_match:
      - |
        resource "aws_db_instance" "main" {
          engine = "postgres"
        }
    must_not_match:
      - |
        resource "aws_db_instance" "main" {
          replicate_source_db = aws_db_instance.primary.identifier
        }

  - id: terraform.cluster-can-be-deleted
    title: Database cluster without protection from deletion
    message: One call with a leaked key, or one wrong plan, deletes the cluster.
    fix: Set deletion_protection to true.
    setting: resource.aws_rds_cluster.*
    lacks: deletion_protection = ^(?!false$)
    must_match:
      - |
        resource "aws_rds_cluster" "main" {
          engine = "aurora-postgresql"
        }
    must_not_match:
      - |
        resource "aws_rds_cluster" "main" {
          deletion_protection = true
        }

  - id: terraform.vault-can-be-purged
    title: Key vault without purge protection
    message: Whoever may purge the vault destroys its keys for good, and so all that they encrypt.
    fix: Set purge_protection_enabled to true.
    setting: resource.azurerm_key_vault.*
    lacks: purge_protection_enabled = ^(?!false$)
    must_match:
      - |
        resource "azurerm_key_vault" "main" {
          sku_name = "standard"
        }
    must_not_match:
      - |
        resource "azurerm_key_vault" "main" {
          purge_protection_enabled = true
        }

  - id: terraform.versioning-off
    title: Bucket with versioning turned off
    message: An object that is overwritten or deleted cannot be restored.
    fix: Turn versioning on, unless the bucket holds only what can be made again.
    setting:
      - resource.aws_s3_bucket|google_storage_bucket.*.versioning.enabled = ^false$
      - resource.aws_s3_bucket_versioning.*.versioning_configuration.status = ^(Disabled|Suspended)$
      - resource.oci_objectstorage_bucket.*.versioning = ^(Disabled|Suspended)$
    must_match:
      - |
        resource "oci_objectstorage_bucket" "main" {
          versioning = "Disabled"
        }
    must_not_match:
      - |
        resource "oci_objectstorage_bucket" "main" {
          versioning = "Enabled"
        }
