# Exposures on Azure, besides those in terraform.yaml.
version: 1
defaults:
  files: ["**/*.tf"]
rules:
  - id: terraform.azure-public-blobs-allowed
    title: Storage account that allows public containers
    cwe: 284
    severity: medium
    message: One wrong access type then publishes a container.
    fix: Set allow_nested_items_to_be_public to false.
    setting: resource.azurerm_storage_account.*.allow_nested_items_to_be_public|allow_blob_public_access = ^true$
    must_match:
      - |
        resource "azurerm_storage_account" "main" {
          allow_nested_items_to_be_public = true
        }
    must_not_match:
      - |
        resource "azurerm_storage_account" "main" {
          allow_nested_items_to_be_public = false
        }

  - id: terraform.azure-network-rules-allow-all
    title: Network rules that admit every address
    cwe: 923
    severity: low
    message: A leaked key or token then works from anywhere.
    fix: Set default_action to "Deny", and list your networks.
    setting:
      - resource.azurerm_storage_account|azurerm_key_vault.*.network_rules|network_acls.default_action = ^Allow$
      - resource.azurerm_storage_account_network_rules.*.default_action = ^Allow$
    must_match:
      - |
        resource "azurerm_storage_account_network_rules" "main" {
          default_action = "Allow"
        }
    must_not_match:
      - |
        resource "azurerm_storage_account_network_rules" "main" {
          default_action = "Deny"
        }

  - id: terraform.azure-role-allows-everything
    title: Custom role that allows every action
    cwe: 269
    severity: high
    message: Whoever holds it can do all that an owner can.
    fix: List the actions.
    setting: resource.azurerm_role_definition.*.permissions
    has: actions = ^\*$
    lacks: not_actions
    must_match:
      - |
        resource "azurerm_role_definition" "main" {
          permissions {
            actions = ["*"]
          }
        }
    must_not_match:
      - |
        resource "azurerm_role_definition" "main" {
          permissions {
            actions = ["Microsoft.Resources/subscriptions/read"]
          }
        }

  - id: terraform.azure-subscription-owner
    title: Owner of a whole subscription
    cwe: 250
    severity: medium
    precision: medium
    message: Whoever holds the role can change everything in it, and grant the same to others.
    fix: Assign a narrower role, or assign it on a resource group.
    setting: resource.azurerm_role_assignment.*
    has:
      - role_definition_name = ^Owner$
      - scope = ^(data\.azurerm_subscription\.|/subscriptions/[^/]+$)
    must_match:
      - |
        resource "azurerm_role_assignment" "main" {
          scope = data.azurerm_subscription.current.id
          role_definition_name = "Owner"
        }
    must_not_match:
      - |
        resource "azurerm_role_assignment" "main" {
          scope = data.azurerm_subscription.current.id
          role_definition_name = "Reader"
        }

  - id: terraform.azure-password-login
    title: Linux machine that accepts passwords
    cwe: 1390
    severity: medium
    message: A password can be guessed, and a key cannot.
    fix: Set disable_password_authentication to true, and add an SSH key.
    setting: resource.azurerm_*virtual_machine*.**.disable_password_authentication = ^false$
    must_match:
      - |
        resource "azurerm_linux_virtual_machine" "main" {
          disable_password_authentication = false
        }
    must_not_match:
      - |
        resource "azurerm_linux_virtual_machine" "main" {
          disable_password_authentication = true
        }

  - id: terraform.azure-access-without-login
    title: Service without authentication
    cwe: 306
    severity: high
    precision: medium
    message: Whoever reaches it can read what it holds.
    fix: Require authentication.
    setting:
      - resource.azurerm_redis_cache.*.redis_configuration.authentication_enabled|enable_authentication = ^false$
      - resource.azurerm_container_registry.*.anonymous_pull_enabled = ^true$
    must_match:
      - |
        resource "azurerm_container_registry" "main" {
          anonymous_pull_enabled = true
        }
    must_not_match:
      - |
        resource "azurerm_container_registry" "main" {
          anonymous_pull_enabled = false
        }

  - id: terraform.azure-registry-administrator
    title: Shared administrator account of a registry
    cwe: 250
    severity: low
    message: Its password may push any image, and says nothing of who used it.
    fix: Set admin_enabled to false, and assign roles.
    setting: resource.azurerm_container_registry.*.admin_enabled = ^true$
    must_match:
      - |
        resource "azurerm_container_registry" "main" {
          admin_enabled = true
        }
    must_not_match:
      - |
        resource "azurerm_container_registry" "main" {
          admin_enabled = false
        }

  - id: terraform.azure-plaintext-allowed
    title: Connections without TLS accepted
    cwe: 319
    severity: medium
    message: Data and credentials can cross the network unencrypted.
    fix: Require TLS.
    setting:
      - resource.azurerm_redis_cache.*.non_ssl_port_enabled|enable_non_ssl_port = ^true$
      - resource.azurerm_*.*.site_config.ftps_state = ^AllAllowed$
    must_match:
      - |
        resource "azurerm_redis_cache" "main" {
          non_ssl_port_enabled = true
        }
    must_not_match:
      - |
        resource "azurerm_redis_cache" "main" {
          non_ssl_port_enabled = false
        }

  - id: terraform.azure-app-without-https
    title: Web app that answers plain HTTP
    cwe: 319
    severity: low
    message: https_only is off by default, so requests and cookies can be read on the way.
    fix: Set https_only to true.
    setting: resource.azurerm_*_web_app|azurerm_*function_app|azurerm_app_service.*
    lacks: https_only
    must_match:
      - |
        resource "azurerm_linux_web_app" "main" {
          name = "shop"
        }
    must_not_match:
      - |
        resource "azurerm_linux_web_app" "main" {
          https_only = true
        }

  - id: terraform.azure-database-tls-off
    title: Database that does not require TLS
    cwe: 319
    severity: medium
    message: Data and credentials can cross the network unencrypted.
    fix: Set the value to "on".
    setting: resource.azurerm_*_flexible_server_configuration.*
    has:
      - name = ^require_secure_transport$
      - value = ^(?i:off)$
    must_match:
      - |
        resource "azurerm_postgresql_flexible_server_configuration" "main" {
          name = "require_secure_transport"
          value = "off"
        }
    must_not_match:
      - |
        resource "azurerm_postgresql_flexible_server_configuration" "main" {
          name = "require_secure_transport"
          value = "on"
        }

  - id: terraform.azure-database-unencrypted
    title: Database encryption turned off
    cwe: 311
    severity: medium
    message: Its files and backups can be read without a key.
    fix: Remove the option.
    setting: resource.azurerm_mssql_database.*.transparent_data_encryption_enabled = ^false$
    must_match:
      - |
        resource "azurerm_mssql_database" "main" {
          transparent_data_encryption_enabled = false
        }
    must_not_match:
      - |
        resource "azurerm_mssql_database" "main" {
          transparent_data_encryption_enabled = true
        }

  - id: terraform.azure-remote-debugging
    title: Remote debugging turned on
    cwe: 489
    severity: medium
    message: It opens further ports, through which the running code can be changed.
    fix: Set remote_debugging_enabled to false.
    setting: resource.azurerm_*.*.site_config.remote_debugging_enabled = ^true$
    must_match:
      - |
        resource "azurerm_linux_web_app" "main" {
          site_config {
            remote_debugging_enabled = true
          }
        }
    must_not_match:
      - |
        resource "azurerm_linux_web_app" "main" {
          site_config {
            remote_debugging_enabled = false
          }
        }

  - id: terraform.azure-firewall-only-detects
    title: Web application firewall that blocks nothing
    cwe: 693
    severity: low
    message: It logs attacks, and lets them through.
    fix: Use the mode "Prevention".
    setting:
      - resource.azurerm_application_gateway.*.waf_configuration.firewall_mode = ^Detection$
      - resource.azurerm_web_application_firewall_policy.*.policy_settings.mode = ^Detection$
    must_match:
      - |
        resource "azurerm_application_gateway" "main" {
          waf_configuration {
            firewall_mode = "Detection"
          }
        }
    must_not_match:
      - |
        resource "azurerm_application_gateway" "main" {
          waf_configuration {
            firewall_mode = "Prevention"
          }
        }
