version: 1
defaults:
  files: ["**/AndroidManifest.xml"]
rules:
  - id: android.debuggable
    title: App that can be debugged
    cwe: 489
    severity: high
    message: Anyone with the device can attach a debugger and read the app's data.
    fix: Remove the attribute, and let the build type set it.
    setting: manifest.application.debuggable = ^true$
    must_match: '<manifest xmlns:android="urn:a"><application android:debuggable="true"/></manifest>'
    must_not_match: '<manifest xmlns:android="urn:a"><application android:label="Notes"/></manifest>'

  - id: android.cleartext-traffic
    title: App permits plain HTTP
    cwe: 319
    severity: medium
    message: Its requests can be read and changed on the network.
    fix: Remove the attribute, or list single hosts in a network security configuration.
    setting: manifest.application.usesCleartextTraffic = ^true$
    must_match: '<manifest xmlns:android="urn:a"><application android:usesCleartextTraffic="true"/></manifest>'
    must_not_match: '<manifest xmlns:android="urn:a"><application android:usesCleartextTraffic="false"/></manifest>'

  - id: android.open-provider
    title: Content provider open to all apps
    cwe: 926
    severity: medium
    precision: medium
    message: Every app on the device can query it.
    fix: Set exported to false, or require a signature permission.
    setting: manifest.application.provider
    has: exported = ^true$
    lacks: permission|readPermission
    must_match: '<manifest xmlns:android="urn:a"><application><provider android:name=".Notes" android:exported="true"/></application></manifest>'
    must_not_match: '<manifest xmlns:android="urn:a"><application><provider android:name=".Notes" android:exported="true" android:permission="app.READ"/></application></manifest>'
