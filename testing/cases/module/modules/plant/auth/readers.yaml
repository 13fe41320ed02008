name: readers
sourceId: <change_me>
