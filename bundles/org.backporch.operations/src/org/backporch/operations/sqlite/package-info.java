/** Lends the runtime a reader of SQLite files. */
package org.backporch.operations.sqlite;
