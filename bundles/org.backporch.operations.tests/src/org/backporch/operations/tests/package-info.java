/** Tests of the Java API, and of extensions. */
package org.backporch.operations.tests;
