<?php

class NotesController extends AppController
{
    public function search()
    {
        $name = $this->request->getQuery('name');
        $this->Notes->find()->where(["name = '$name'"]); // finding: sql-injection
        $this->Notes->find()->where(['name' => $name]);
        ConnectionManager::get('default')->execute("CALL find('$name')"); // finding: sql-injection
        echo h($name);
        $this->Notes->find()->order($name); // finding: sql-injection
    }
}
