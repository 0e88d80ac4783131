<?php

$answer = OpenAI::client($key)->chat()->create(['messages' => $messages]);
system($answer->choices[0]->message->content); // finding: command-injection
system('say ' . escapeshellarg($answer->choices[0]->message->content));
