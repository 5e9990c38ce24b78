/** Tests of the editing services. */
package org.backporch.ide.tests;
