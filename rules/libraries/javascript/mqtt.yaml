# Only the names were checked, against mqtt 5.17.
# MQTT.js. Any client of the broker chooses the topic and the text of a message.
version: 1
language: javascript
models:
  - match: mqtt.**.on.{$callback0,$callback1}
    when:
      event_name:
        equals: message
    source: open
