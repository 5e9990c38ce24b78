/** The manual's example of the Java API. It needs only the operations bundle. */
package org.example.caller;
