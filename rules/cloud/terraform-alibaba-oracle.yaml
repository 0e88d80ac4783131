# Exposures on Alibaba Cloud and on Oracle Cloud.
version: 1
defaults:
  files: ["**/*.tf"]
  severity: high
rules:
  - id: terraform.alibaba-public-bucket
    title: Bucket open to the public
    cwe: 284
    message: Anyone can read its objects, or write to it.
    fix: Set acl to "private".
    setting: resource.alicloud_oss_bucket|alicloud_oss_bucket_acl.*.acl = ^public-read
    must_match:
      - |
        resource "alicloud_oss_bucket_acl" "main" {
          acl = "public-read-write"
        }
    must_not_match:
      - |
        resource "alicloud_oss_bucket_acl" "main" {
          acl = "private"
        }

  - id: terraform.alibaba-database-open-to-all
    title: Managed database accepts every address
    cwe: 668
    severity: medium
    message: If it has a public endpoint, only its password stands between it and the internet.
    fix: List your own ranges in security_ips.
    setting: resource.alicloud_db_instance.*.security_ips = ^0\.0\.0\.0/0$
    must_match:
      - |
        resource "alicloud_db_instance" "main" {
          security_ips = ["0.0.0.0/0"]
        }
    must_not_match:
      - |
        resource "alicloud_db_instance" "main" {
          security_ips = ["10.0.0.0/8"]
        }

  - id: terraform.alibaba-admin-port-open
    title: Administrative or database port open to the internet
    cwe: 923
    message: Anyone can try passwords and exploits against it.
    fix: Permit known ranges, or use a bastion or VPN.
    setting: resource.alicloud_security_group_rule.*
    has:
      - type = ^ingress$
      - cidr_ip = ^0\.0\.0\.0/0$
      - port_range = ^(1/65535$|(22|23|1433|3306|3389|5432|6379|27017)/)
    lacks: policy = ^drop$
    must_match:
      - |
        resource "alicloud_security_group_rule" "main" {
          type       = "ingress"
          cidr_ip    = "0.0.0.0/0"
          port_range = "22/22"
        }
    must_not_match:
      - |
        resource "alicloud_security_group_rule" "main" {
          type       = "ingress"
          cidr_ip    = "0.0.0.0/0"
          port_range = "443/443"
        }

  - id: terraform.oracle-public-bucket
    title: Bucket open to the public
    cwe: 284
    message: Anyone can read its objects.
    fix: Set access_type to "NoPublicAccess", and share objects by pre-authenticated requests.
    setting: resource.oci_objectstorage_bucket.*.access_type = ^ObjectRead
    must_match:
      - |
        resource "oci_objectstorage_bucket" "main" {
          access_type = "ObjectRead"
        }
    must_not_match:
      - |
        resource "oci_objectstorage_bucket" "main" {
          access_type = "NoPublicAccess"
        }
